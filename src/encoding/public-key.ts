import { PubKey as Ed25519Key } from "#proto/cosmos/crypto/ed25519";
import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PubKey as Secp256k1Key } from "#proto/cosmos/crypto/secp256k1";
import { type AccountAddress, addressFromBytes } from "./address.ts";
import { concatBytes, fromHex } from "./bytes.ts";
import { sha256 } from "./hash.ts";
import { secp256k1 } from "./keys.ts";
import { type Any, unpack } from "./protobuf/any.ts";

/** The address of the account that a secp256k1, ed25519 or multisig key controls. */
export function publicKeyAddress(publicKey: Any): AccountAddress {
  const single = unpack(Secp256k1Key, publicKey)?.key;
  if (single) {
    if (single.length !== 33) throw new Error("length of pubkey is incorrect");
    return secp256k1.address(single);
  }
  const edwards = unpack(Ed25519Key, publicKey)?.key;
  if (edwards && edwards.length !== 32) throw new Error("pubkey is incorrect size");
  return addressFromBytes(sha256(edwards ?? aminoBytes(publicKey)).subarray(0, 20));
}

/** A multisig address is still a hash of the key in Amino's binary form: a type's four bytes, then its fields. */
function aminoBytes(publicKey: Any): Uint8Array {
  const multisig = unpack(LegacyAminoPubKey, publicKey);
  if (multisig) {
    const members = multisig.publicKeys.map((member) => concatBytes(Buffer.of(0x12), sized(aminoBytes(member))));
    return concatBytes(fromHex("22c1f7e208"), varint(multisig.threshold), ...members);
  }
  const single = unpack(Secp256k1Key, publicKey);
  if (single) return concatBytes(fromHex("eb5ae987"), sized(single.key));
  const edwards = unpack(Ed25519Key, publicKey);
  if (edwards) return concatBytes(fromHex("1624de64"), sized(edwards.key));
  throw new Error(`no concrete type registered for type URL ${publicKey.typeUrl} against interface *types.PubKey`);
}

const sized = (bytes: Uint8Array): Uint8Array => concatBytes(varint(bytes.length), bytes);

const varint = (value: number): Uint8Array =>
  value < 0x80 ? Buffer.of(value) : concatBytes(Buffer.of((value & 0x7f) | 0x80), varint(value >>> 7));
