/** An error for a person: what went wrong, then lines that give the cause in their terms and what to do next. */
export class ExplainedError extends Error {
  readonly hints: readonly string[];

  constructor(message: string, hints: readonly string[] = [], options?: ErrorOptions) {
    super(message, options);
    this.hints = hints;
  }
}

/** The text of whatever was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const hintsOf = (error: unknown): readonly string[] => (error instanceof ExplainedError ? error.hints : []);

/** The same error, with more hints after its own. */
export const explained = (error: unknown, hints: readonly string[]): ExplainedError =>
  new ExplainedError(messageOf(error), [...hintsOf(error), ...hints], { cause: error });

/** Puts context in front of an error, and keeps its hints. */
export const inContext = (context: string, error: unknown, hints: readonly string[] = []): ExplainedError =>
  new ExplainedError(`${context}: ${messageOf(error)}`, [...hintsOf(error), ...hints], { cause: error });

/** For a promise's `catch`: throws what `inContext` makes of the error. */
export const failIn = (context: string, hints?: readonly string[]) => (error: unknown) =>
  Promise.reject(inContext(context, error, hints));
