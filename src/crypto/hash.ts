import { hash } from "node:crypto";
import { concatBytes } from "../encoding/bytes.ts";

export const digestHex = (algorithm: string, data: Uint8Array | string): string => hash(algorithm, data, "hex");

// Asking for text and converting it is quicker than asking for a buffer, which is allocated outside Node's pool.
const sha256Text = (data: Uint8Array | string): string => hash("sha256", data, "binary");

export const sha256 = (data: Uint8Array | string): Uint8Array => Buffer.from(sha256Text(data), "binary");

export const ripemd160 = (data: Uint8Array): Uint8Array => hash("ripemd160", data, "buffer");

const LEAF = Buffer.of(0);
/** The byte 1, then room for two hashes. */
const innerNode = Buffer.alloc(65, 1);

/** How many of `count` leaves go left: the largest power of two below it. */
export const merkleSplit = (count: number): number => 2 ** (31 - Math.clz32(count - 1));

/** A Merkle leaf's hash, with a character for each byte. Those who keep it need not hash the same leaf again. */
export type LeafHash = string & { readonly kind: "leaf" };

export const leafHash = (leaf: Uint8Array): LeafHash => sha256Text(concatBytes(LEAF, leaf)) as LeafHash;

function rootText(hashes: readonly LeafHash[], start: number, end: number): string {
  if (end - start < 2) return hashes[start] ?? sha256Text("");
  const split = start + merkleSplit(end - start);
  innerNode.write(rootText(hashes, start, split) + rootText(hashes, split, end), 1, "binary");
  return sha256Text(innerNode);
}

export const rootOfLeaves = (hashes: readonly LeafHash[]): Uint8Array =>
  Buffer.from(rootText(hashes, 0, hashes.length), "binary");

/** CometBFT's simple Merkle root (RFC 6962). */
export const merkleRoot = (leaves: readonly Uint8Array[]): Uint8Array => rootOfLeaves(leaves.map(leafHash));

/** The subtrees beside the way from one leaf up to the root. */
export function merkleSiblings(leaves: readonly Uint8Array[], index: number): { root: Uint8Array; isLeft: boolean }[] {
  if (leaves.length < 2) return [];
  const split = merkleSplit(leaves.length);
  const [left, right] = [leaves.slice(0, split), leaves.slice(split)];
  return index < split
    ? [...merkleSiblings(left, index), { root: merkleRoot(right), isLeft: false }]
    : [...merkleSiblings(right, index - split), { root: merkleRoot(left), isLeft: true }];
}
