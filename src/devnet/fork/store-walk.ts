// The SDK lists a store only as it is now, whatever height is asked for, and its reply for one key does not tell an
// empty value from none. Its proofs are of the height asked for, and the proof that a key is absent holds the next
// entry. So a chain of proofs lists any height exactly.

import { CommitmentProof } from "#proto/cosmos/ics23";
import { type Pair, Pairs } from "#proto/cosmos/kv";
import { compareBytes, concatBytes } from "../../encoding/bytes.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { Source } from "./source.ts";

/** The keys from `start`, and below `end`. */
interface Stretch {
  readonly start: Uint8Array;
  readonly end: Uint8Array;
}

const STRETCH_LENGTH = 25;
/** Sorts after any key that a module makes of one byte and what follows it. */
const PAST_THE_LAST = Buffer.alloc(8, 0xff);

export async function listPrefix(source: Source, store: string, prefix: number): Promise<readonly Pair[]> {
  return Pairs.decode((await source.raw(`/store/${store}/subspace`, Buffer.of(prefix))).value).pairs;
}

/** Splits a prefix's keys so that its parts can be walked at once. The listing may be of any height. */
export function stretchesOf(prefix: number, listing: readonly Pair[]): Stretch[] {
  const marks = listing.filter((_, index) => (index + 1) % STRETCH_LENGTH === 0).map(({ key }) => key);
  const last = prefix < 0xff ? Buffer.of(prefix + 1) : PAST_THE_LAST;
  return [Buffer.of(prefix), ...marks].map((start, index) => ({ start, end: marks[index] ?? last }));
}

async function firstFrom(source: Source, store: string, key: Uint8Array): Promise<Pair | undefined> {
  const { proofOps } = await source.raw(`/store/${store}/key`, key, { prove: true });
  const [inStore] = proofOps?.ops ?? [];
  const { exist, nonexist } = inStore ? CommitmentProof.decode(inStore.data) : CommitmentProof.create();
  const entry = exist ?? nonexist?.right;
  if (!(exist || nonexist) || (entry && compareBytes(entry.key, key) < 0)) {
    throw new ExplainedError(`the node gives no usable proofs of its ${store} store`, [
      "A gateway in front of it may drop them. Fork the node itself, or another.",
    ]);
  }
  return entry && { key: entry.key, value: entry.value };
}

/** Every entry of the stretch at the source's height. */
export async function walk(source: Source, store: string, { start, end }: Stretch): Promise<Pair[]> {
  const pairs: Pair[] = [];
  let next = await firstFrom(source, store, start);
  while (next && compareBytes(next.key, end) < 0) {
    pairs.push(next);
    next = await firstFrom(source, store, concatBytes(next.key, Buffer.of(0)));
  }
  return pairs;
}
