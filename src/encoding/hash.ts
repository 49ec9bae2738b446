import * as crypto from "node:crypto";
import { concatBytes, NO_BYTES } from "./bytes.ts";

// The one-shot call, new in Node 20.12, is several times as fast on short input.
export const digestHex: (algorithm: string, data: Uint8Array | string) => string =
  crypto.hash ?? ((algorithm, data) => crypto.createHash(algorithm).update(data).digest("hex"));

export const sha256 = (data: Uint8Array | string): Uint8Array => Buffer.from(digestHex("sha256", data), "hex");

export const ripemd160 = (data: Uint8Array): Uint8Array => Buffer.from(digestHex("ripemd160", data), "hex");

const [LEAF, INNER] = [Buffer.of(0), Buffer.of(1)];

/** How many of `count` leaves go left: the largest power of two below it. */
export const merkleSplit = (count: number): number => 2 ** (31 - Math.clz32(count - 1));

/** CometBFT's simple Merkle root (RFC 6962). */
export function merkleRoot(leaves: readonly Uint8Array[]): Uint8Array {
  const [first] = leaves;
  if (first === undefined) return sha256(NO_BYTES);
  if (leaves.length === 1) return sha256(concatBytes(LEAF, first));
  const split = merkleSplit(leaves.length);
  return sha256(concatBytes(INNER, merkleRoot(leaves.slice(0, split)), merkleRoot(leaves.slice(split))));
}
