import protobuf from "protobufjs/minimal.js";
import { PubKey as Ed25519Key } from "#proto/cosmos/crypto/ed25519";
import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PubKey as Secp256k1Key } from "#proto/cosmos/crypto/secp256k1";
import { type AccountAddress, addressFromBytes } from "../crypto/address.ts";
import { sha256 } from "../crypto/hash.ts";
import { ED25519_KEY_LENGTH, SECP256K1_KEY_LENGTH, secp256k1 } from "../crypto/keys.ts";
import { concatBytes, fromHex, toBase64 } from "../encoding/bytes.ts";
import { type Any, unpack } from "../encoding/protobuf/any.ts";
import { Panic } from "../errors/chain-error.ts";

/** An account's public key, out of its `Any`. */
export type PublicKey =
  | { readonly type: "secp256k1" | "ed25519"; readonly key: Uint8Array }
  | { readonly type: "multisig"; readonly threshold: number; readonly members: readonly PublicKey[] };

export function unpackPublicKey(any: Any): PublicKey {
  const secp = unpack(Secp256k1Key, any);
  if (secp) return { type: "secp256k1", key: secp.key };
  const ed = unpack(Ed25519Key, any);
  if (ed) return { type: "ed25519", key: ed.key };
  const multisig = unpack(LegacyAminoPubKey, any);
  if (!multisig)
    throw new Error(`no concrete type registered for type URL ${any.typeUrl} against interface *types.PubKey`);
  return { type: "multisig", threshold: multisig.threshold, members: multisig.publicKeys.map(unpackPublicKey) };
}

const AMINO_PREFIXES = { secp256k1: "eb5ae987", ed25519: "1624de64", multisig: "22c1f7e2" };
const [THRESHOLD_TAG, MEMBER_TAG] = [8, 18];

/** The binary form from before protobuf. A multisig's address is still the hash of it. */
export function aminoBytesOf(key: PublicKey): Uint8Array {
  const writer = protobuf.Writer.create();
  if (key.type === "multisig") {
    if (key.threshold > 0) writer.uint32(THRESHOLD_TAG).uint32(key.threshold);
    for (const member of key.members) writer.uint32(MEMBER_TAG).bytes(aminoBytesOf(member));
  } else {
    writer.bytes(key.key);
  }
  return concatBytes(fromHex(AMINO_PREFIXES[key.type]), writer.finish());
}

export function addressOfKey(key: PublicKey): AccountAddress {
  if (key.type === "secp256k1") {
    if (key.key.length !== SECP256K1_KEY_LENGTH) throw new Panic("length of pubkey is incorrect");
    return secp256k1.address(key.key);
  }
  return addressFromBytes(sha256(key.type === "multisig" ? aminoBytesOf(key) : key.key).subarray(0, 20));
}

/** An ed25519 key, as `comet show-validator` prints it and a provider's messages hold it. */
export const consensusKeyJson = (key: Uint8Array) => ({ "@type": Ed25519Key.typeUrl, key: toBase64(key) });

/** The address of the account that a packed key controls. Unlike the chain, it also refuses a malformed ed25519 key. */
export function publicKeyAddress(packed: Any): AccountAddress {
  const key = unpackPublicKey(packed);
  if (key.type === "ed25519" && key.key.length !== ED25519_KEY_LENGTH) throw new Error("pubkey is incorrect size");
  return addressOfKey(key);
}
