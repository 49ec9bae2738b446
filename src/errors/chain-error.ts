import { messageOf } from "./explained-error.ts";

/** An error that a chain reports by number. Anything else that a module throws is reported as `undefined/1`. */
export class ChainError extends Error {
  readonly codespace: string;
  readonly code: number;

  constructor(codespace: string, code: number, message: string) {
    super(message);
    this.codespace = codespace;
    this.code = code;
  }
}

/**
 * What the reference raises as a Go panic: no module handles or rewords it, and it ends the whole transaction.
 * Division by zero, overflow and running out of gas are such.
 */
export class Panic extends Error {}

export interface ErrorKind {
  /** Reads "detail: description". */
  (detail?: string): ChainError;
  readonly codespace: string;
  readonly code: number;
  /** Whether an error, or an ABCI result, is of this kind. */
  is(error: unknown): boolean;
}

type Definition = readonly [code: number, description: string];

function errorKind(codespace: string, [code, description]: Definition): ErrorKind {
  const create = (detail?: string) =>
    new ChainError(codespace, code, detail === undefined ? description : `${detail}: ${description}`);
  const is = (error: unknown) =>
    typeof error === "object" &&
    error !== null &&
    Reflect.get(error, "codespace") === codespace &&
    Reflect.get(error, "code") === code;
  return Object.assign(create, { codespace, code, is });
}

/** Declares a module's errors, each as its code and description. There are hundreds, so each is made at first use. */
export function defineErrors<Name extends string>(
  codespace: string,
  table: Record<Name, Definition>,
): Record<Name, ErrorKind> {
  const kinds: Partial<Record<Name, ErrorKind>> = {};
  function get(_: object, name: Name): ErrorKind | undefined {
    if (Object.hasOwn(table, name)) kinds[name] ??= errorKind(codespace, table[name]);
    return kinds[name];
  }
  return new Proxy<object>(table, { get }) as Record<Name, ErrorKind>;
}

/** Puts context in front of an error's text, and keeps its code. */
export function wrapError(error: unknown, context: string): Error {
  if (error instanceof Panic) return error;
  const message = `${context}: ${messageOf(error)}`;
  return error instanceof ChainError ? new ChainError(error.codespace, error.code, message) : new Error(message);
}

/** Runs `work`, and throws what `reword` makes of the text of any error but a panic. */
export function rethrow<T>(work: () => T, reword: (reason: string, error: unknown) => Error): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Panic ? error : reword(messageOf(error), error);
  }
}

/** Runs `work`, and puts context in front of any error. */
export const withContext = <T>(context: string, work: () => T): T =>
  rethrow(work, (_, error) => wrapError(error, context));

/** Runs `work`, and reports any error as one of `kind`, under a label. */
export const failingAs = <T>(kind: (detail: string) => Error, label: string, work: () => T): T =>
  rethrow(work, (reason) => kind(`${label}: ${reason}`));
