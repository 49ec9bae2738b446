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

/** Puts context in front of an error, and keeps its hints. */
export function inContext(context: string, error: unknown, hints: readonly string[] = []): ExplainedError {
  const ownHints = error instanceof ExplainedError ? error.hints : [];
  return new ExplainedError(`${context}: ${messageOf(error)}`, [...ownHints, ...hints], { cause: error });
}
