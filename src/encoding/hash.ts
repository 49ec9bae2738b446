import { hash } from "node:crypto";
import { concatBytes } from "./bytes.ts";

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

function rootText(leaves: readonly Uint8Array[]): string {
  const [first] = leaves;
  if (leaves.length < 2) return sha256Text(first ? concatBytes(LEAF, first) : "");
  const split = merkleSplit(leaves.length);
  innerNode.write(rootText(leaves.slice(0, split)) + rootText(leaves.slice(split)), 1, "binary");
  return sha256Text(innerNode);
}

/** CometBFT's simple Merkle root (RFC 6962). */
export const merkleRoot = (leaves: readonly Uint8Array[]): Uint8Array => Buffer.from(rootText(leaves), "binary");
