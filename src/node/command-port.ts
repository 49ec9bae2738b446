// What `icsd start` and the commands of its home say to each other.
import type { Json } from "../encoding/json/value.ts";

/** The answer to a bare GET, from which a command learns that it has the right process before it sends anything. */
export type Greeting = {
  /** The home's real path. */
  readonly home: string;
  readonly next_block_time: string;
};

/** An operation's reply is one of these a line: any number that tell of progress, then one of the others. */
export type OperationLine =
  | { readonly progress: readonly number[] }
  | { readonly result: Json }
  | { readonly error: string; readonly hints: readonly string[] };
