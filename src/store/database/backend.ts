/** New values by key. `undefined` deletes. */
export type Batch = ReadonlyMap<string, Uint8Array | undefined>;

export interface ScanRange {
  readonly start: string;
  /** Exclusive. */
  readonly end: string;
  readonly descending?: boolean;
}

/** Every key that starts with the prefix. Keys are ASCII. */
export const keysUnder = (prefix: string): ScanRange => ({ start: prefix, end: `${prefix}\x7f` });

/** Where a database keeps its records. */
export interface Backend {
  get(key: string): Uint8Array | undefined;
  /** Writes all of the batch or none. A durable write also outlasts a power cut. */
  write(batch: Batch, durable: boolean): Promise<void>;
  scan(range: ScanRange): AsyncIterable<readonly [string, Uint8Array]>;
  /** Reads every file that holds records, and throws at any damage. */
  verify?(): void;
  close(): Promise<void>;
}
