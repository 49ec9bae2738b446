// A snapshot costs nothing to take: it is a name, and from then on the first write to each record saves what it held.
// It lies below blocks and pruning, which are writes like any other, so neither can take away what it needs.
import { concatBytes, equalBytes, fromUtf8, NO_BYTES, toHex, toUtf8 } from "../../encoding/bytes.ts";
import { type Backend, type Batch, keysUnder } from "./backend.ts";

export interface Snapshot {
  readonly name: string;
  /** Whatever its taker wants to show in a list. */
  readonly note: string;
}

const ALL = "snapshot/";
const LIST = `${ALL}list`;
const PRESENT = Buffer.of(1);

const savedPrefix = (name: string): string => `${ALL}${toHex(toUtf8(name))}/`;
const toSaved = (value: Uint8Array | undefined): Uint8Array => (value ? concatBytes(PRESENT, value) : NO_BYTES);
const fromSaved = (saved: Uint8Array): Uint8Array | undefined => (saved.length > 0 ? saved.subarray(1) : undefined);

export function readSnapshots(backend: Backend): Snapshot[] {
  const list = backend.get(LIST);
  return list ? JSON.parse(fromUtf8(list)) : [];
}

const listingOf = (snapshots: readonly Snapshot[]): Batch => new Map([[LIST, toUtf8(JSON.stringify(snapshots))]]);

/** The batch, and with it what each snapshot must save. A record that is back at its saved value is let go. */
export function withSavedValues(backend: Backend, batch: Batch): Batch {
  const prefixes = readSnapshots(backend).map(({ name }) => savedPrefix(name));
  if (prefixes.length === 0) return batch;
  const extended = new Map(batch);
  for (const [key, value] of batch) {
    if (key.startsWith(ALL)) continue;
    const [current, next] = [toSaved(backend.get(key)), toSaved(value)];
    if (equalBytes(current, next)) continue;
    for (const prefix of prefixes) {
      const saved = backend.get(prefix + key);
      if (!saved) extended.set(prefix + key, current);
      else if (equalBytes(saved, next)) extended.set(prefix + key, undefined);
    }
  }
  return extended;
}

/** The writes that bring every record back to what it held when the snapshot was taken. */
export async function restorationOf(backend: Backend, name: string): Promise<Batch> {
  const prefix = savedPrefix(name);
  const batch = new Map<string, Uint8Array | undefined>();
  for await (const [key, saved] of backend.scan(keysUnder(prefix)))
    batch.set(key.slice(prefix.length), fromSaved(saved));
  return batch;
}

/** The writes that remove a snapshot, if there is one of that name, and leave `remaining` as the list. */
export async function removalOf(backend: Backend, name: string, remaining: readonly Snapshot[]): Promise<Batch> {
  const batch = new Map(listingOf(remaining));
  for await (const [key] of backend.scan(keysUnder(savedPrefix(name)))) batch.set(key, undefined);
  return batch;
}
