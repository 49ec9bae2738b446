import protobuf from "protobufjs/minimal.js";
import { type ExistenceProof, HashOp, type LeafOp, LengthOp } from "#proto/cosmos/ics23";
import { digestHex, ripemd160, sha256 } from "../../../crypto/hash.ts";
import { concatBytes, fromHex } from "../../../encoding/bytes.ts";
import { rethrow } from "../../../errors/chain-error.ts";

const ALGORITHMS: Partial<Record<HashOp, string>> = {
  [HashOp.SHA256]: "sha256",
  [HashOp.SHA512]: "sha512",
  [HashOp.RIPEMD160]: "ripemd160",
  [HashOp.SHA512_256]: "sha512-256",
  [HashOp.BLAKE2B_512]: "blake2b512",
  [HashOp.BLAKE2S_256]: "blake2s256",
};

/** Names the part of a proof in which an error lies. */
export const within = <T>(place: string, work: () => T): T =>
  rethrow(work, (reason) => new Error(`${place}, ${reason}`));

function hashWith(op: HashOp, data: Uint8Array): Uint8Array {
  if (op === HashOp.BITCOIN) return ripemd160(sha256(data));
  const algorithm = ALGORITHMS[op];
  if (!algorithm) throw new Error(`unsupported hashop: ${op}`);
  return fromHex(digestHex(algorithm, data));
}

export const prehash = (op: HashOp, data: Uint8Array): Uint8Array =>
  op === HashOp.NO_HASH ? data : hashWith(op, data);

function withLength(op: LengthOp, data: Uint8Array): Uint8Array {
  const bigEndian = (bytes: number) => fromHex(data.length.toString(16).padStart(bytes * 2, "0"));
  switch (op) {
    case LengthOp.NO_PREFIX:
      return data;
    case LengthOp.VAR_PROTO:
      return protobuf.Writer.create().bytes(data).finish();
    case LengthOp.FIXED32_BIG:
    case LengthOp.FIXED64_BIG:
      return concatBytes(bigEndian(op === LengthOp.FIXED32_BIG ? 4 : 8), data);
    case LengthOp.FIXED32_LITTLE:
    case LengthOp.FIXED64_LITTLE:
      return concatBytes(bigEndian(op === LengthOp.FIXED32_LITTLE ? 4 : 8).reverse(), data);
    case LengthOp.REQUIRE_32_BYTES:
    case LengthOp.REQUIRE_64_BYTES: {
      const required = op === LengthOp.REQUIRE_32_BYTES ? 32 : 64;
      if (data.length !== required) throw new Error(`data was ${data.length} bytes, not ${required}`);
      return data;
    }
    default:
      throw new Error(`unsupported lengthop: ${op}`);
  }
}

function leafHash(leaf: LeafOp, key: Uint8Array, value: Uint8Array): Uint8Array {
  if (key.length === 0) throw new Error("leaf op needs key");
  if (value.length === 0) throw new Error("leaf op needs value");
  const keyPart = within("prehash key", () => withLength(leaf.length, prehash(leaf.prehashKey, key)));
  const valuePart = within("prehash value", () => withLength(leaf.length, prehash(leaf.prehashValue, value)));
  return hashWith(leaf.hash, concatBytes(leaf.prefix, keyPart, valuePart));
}

export function leafOf(proof: ExistenceProof): LeafOp {
  if (!proof.leaf) throw new Error("existence Proof needs defined LeafOp");
  return proof.leaf;
}

/** The root to which a proof's steps lead. That alone proves nothing: the steps must also fit the tree's spec. */
export function rootOf(proof: ExistenceProof): Uint8Array {
  const leaf = leafOf(proof);
  return proof.path.reduce(
    (child, { hash, prefix, suffix }) => within("inner", () => hashWith(hash, concatBytes(prefix, child, suffix))),
    within("leaf", () => leafHash(leaf, proof.key, proof.value)),
  );
}
