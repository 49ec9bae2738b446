import { type CompactBitArray, MultiSignature } from "#proto/cosmos/crypto/multisignature";
import type { SignatureDescriptorData, SignMode } from "#proto/cosmos/signing";
import type { ModeInfo } from "#proto/cosmos/tx";
import { ed25519, secp256k1 } from "../crypto/keys.ts";
import { NO_BYTES } from "../encoding/bytes.ts";
import type { PublicKey } from "./public-key.ts";

/** One key's signature with its mode, or those of a multisig's members. A transaction holds the two apart. */
export type Signature = SignatureDescriptorData;

export function joinSignature(modeInfo: ModeInfo | undefined, bytes: Uint8Array): Signature {
  if (modeInfo?.single) return { single: { mode: modeInfo.single.mode, signature: bytes } };
  if (!modeInfo?.multi) throw new Error("got empty SignatureData");
  const { bitarray, modeInfos } = modeInfo.multi;
  const signatures = MultiSignature.decode(bytes).signatures.map((each, index) =>
    joinSignature(modeInfos[index], each),
  );
  return { multi: { bitarray, signatures } };
}

export function splitSignature({ single, multi }: Signature): { modeInfo?: ModeInfo; bytes: Uint8Array } {
  if (single) return { modeInfo: { single: { mode: single.mode } }, bytes: single.signature };
  if (!multi) return { bytes: NO_BYTES };
  const parts = multi.signatures.map(splitSignature);
  return {
    modeInfo: { multi: { bitarray: multi.bitarray, modeInfos: parts.map(({ modeInfo }) => modeInfo ?? {}) } },
    bytes: MultiSignature.encode({ signatures: parts.map(({ bytes }) => bytes) }),
  };
}

/** Whether each member has signed. */
export function fromBitArray(bits: CompactBitArray | undefined): boolean[] {
  if (!bits) return [];
  const { elems, extraBitsStored } = bits;
  const length = Math.min(elems.length * 8, extraBitsStored ? (elems.length - 1) * 8 + extraBitsStored : Infinity);
  return Array.from({ length }, (_, index) => ((elems[index >> 3] ?? 0) & (128 >> (index % 8))) !== 0);
}

export function toBitArray(flags: readonly boolean[]): CompactBitArray {
  const byteAt = (at: number) =>
    flags.slice(at * 8, at * 8 + 8).reduce((byte, on, bit) => (on ? byte | (128 >> bit) : byte), 0);
  const elems = Buffer.from(Array.from({ length: Math.ceil(flags.length / 8) }, (_, at) => byteAt(at)));
  return { extraBitsStored: flags.length % 8, elems };
}

type SignBytesFor = (mode: SignMode) => Uint8Array;

function verifySingle(key: PublicKey, signature: NonNullable<Signature["single"]>, signBytes: SignBytesFor): boolean {
  if (key.type === "multisig") return false;
  const curve = key.type === "secp256k1" ? secp256k1 : ed25519;
  return curve.verify(key.key, signBytes(signature.mode), signature.signature);
}

/** Throws the reason why the signature is not the key's. */
export function verifySignature(key: PublicKey, { single, multi }: Signature, signBytes: SignBytesFor): void {
  if (single) {
    if (!verifySingle(key, single, signBytes)) throw new Error("unable to verify single signer signature");
    return;
  }
  if (!multi || key.type !== "multisig") throw new Error(`expected <nil>, got *${key.type}.PubKey`);
  const { members, threshold } = key;
  const [signed, signatures] = [fromBitArray(multi.bitarray), [...multi.signatures]];
  const count = signed.filter(Boolean).length;
  if (signed.length !== members.length) throw new Error(`bit array size is incorrect, expecting: ${members.length}`);
  if (signatures.length < threshold || signatures.length > members.length) {
    throw new Error(`signature size is incorrect ${signatures.length}`);
  }
  if (count < threshold) throw new Error(`not enough signatures set, have ${count}, expected ${threshold}`);
  for (const [index, member] of members.entries()) {
    if (!signed[index]) continue;
    const signature = signatures.shift();
    if (signature?.multi) verifySignature(member, signature, signBytes);
    else if (!signature?.single || !verifySingle(member, signature.single, signBytes)) {
      throw new Error(`unable to verify signature at index ${index}`);
    }
  }
}
