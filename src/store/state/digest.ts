import { digestHex, leafHash, rootOfLeaves, sha256 } from "../../crypto/hash.ts";
import { concatBytes, fromHex, type Hex, toUtf8 } from "../../encoding/bytes.ts";
import { memoize, memoizeLast } from "../../structures/memoize.ts";
import { updateTree, type Write } from "../tree/update.ts";
import { hexOf } from "./key-range.ts";
import type { Cell, RecordChanges } from "./records.ts";

export interface Change {
  readonly key: string;
  readonly before: Cell | undefined;
  readonly after: Cell | undefined;
}

/** By store name. An empty store has none. */
export type Digests = Readonly<Record<string, Hex>>;

/** Gives a store's next digest from its last. It must depend on the store's contents alone, not on their history. */
type Digester = (digest: Hex | undefined, changes: readonly Change[], records: RecordChanges) => Hex | undefined;

const SUM_BITS = 512;

function termOf(key: string, cell: Cell | undefined): bigint {
  if (!cell) return 0n;
  cell.digestTerm ??= BigInt(`0x${digestHex("sha512", concatBytes(toUtf8(`${key}=`), cell.bytes))}`);
  return cell.digestTerm;
}

/**
 * The sum of the entries' SHA-512 hashes, so a block pays only for what it changed. It shows damage and divergence. It
 * would not stand against a crafted collision, so nothing is ever proven against it.
 */
const sumOfHashes: Digester = (digest, changes) => {
  let sum = digest ? BigInt(`0x${digest}`) : 0n;
  for (const { key, before, after } of changes) sum += termOf(key, after) - termOf(key, before);
  sum = BigInt.asUintN(SUM_BITS, sum);
  return sum === 0n ? undefined : sum.toString(16).padStart(SUM_BITS / 4, "0");
};

const rootOfTree: Digester = (_, changes, records) => {
  const writes = changes.map(({ key, after }): Write => [hexOf(key), after?.bytes]);
  return updateTree(records, writes);
};

/** The one store that other chains must be able to check, and so the one that pays for a Merkle tree. */
export const PROVABLE_STORE = "ibc";

export const digesterOf = (store: string): Digester => (store === PROVABLE_STORE ? rootOfTree : sumOfHashes);

const sized = (bytes: Uint8Array): Uint8Array => concatBytes(Buffer.of(bytes.length), bytes);

/** Laid out as the SDK's is, so that a light client can follow a proof from a store to the root. */
const leafOf = (store: string, digest: Hex): Uint8Array =>
  concatBytes(sized(toUtf8(store)), sized(sha256(fromHex(digest))));

/** Most stores do not change in most blocks. */
const leafHasher = memoize((store: string) => memoizeLast((digest: Hex) => leafHash(leafOf(store, digest))));

const byStore = <T>(digests: Digests, each: (store: string, digest: Hex) => T): T[] =>
  Object.keys(digests)
    .sort()
    .map((store) => each(store, digests[store] ?? ""));

/** One leaf a store, by name. */
export const appHashLeaves = (digests: Digests): Uint8Array[] => byStore(digests, leafOf);

export const appHashOf = (digests: Digests): Uint8Array =>
  rootOfLeaves(byStore(digests, (store, digest) => leafHasher(store)(digest)));
