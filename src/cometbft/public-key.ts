import { ed25519 as zip215 } from "@noble/curves/ed25519.js";
import type { PublicKey } from "#proto/tendermint/crypto";
import { addressToBytes } from "../crypto/address.ts";
import { ED25519_KEY_LENGTH, ed25519, SECP256K1_KEY_LENGTH, secp256k1 } from "../crypto/keys.ts";
import { toUpperHex } from "../encoding/bytes.ts";
import { attempt } from "../errors/attempt.ts";

function schemeOf(key: PublicKey) {
  if (key.ed25519) return { name: "Ed25519", scheme: ed25519, bytes: key.ed25519, length: ED25519_KEY_LENGTH };
  if (key.secp256k1)
    return { name: "Secp256k1", scheme: secp256k1, bytes: key.secp256k1, length: SECP256K1_KEY_LENGTH };
  throw new Error("fromproto: key type <nil> is not supported");
}

export function validatePublicKey(key: PublicKey): void {
  const { name, bytes, length } = schemeOf(key);
  if (bytes.length !== length)
    throw new Error(`invalid size for PubKey${name}. Got ${bytes.length}, expected ${length}`);
}

export function addressOfPublicKey(key: PublicKey): Uint8Array {
  const { scheme, bytes } = schemeOf(key);
  return addressToBytes(scheme.address(bytes));
}

/**
 * CometBFT follows ZIP-215: s is reduced, the key and R are points however they are written, and 8sB = 8R + 8kA.
 * OpenSSL asks the same of s and the key, and that R be sB - kA in its one true form. That implies ZIP-215, so the
 * slower check is needed only for what OpenSSL refuses.
 */
export function verifySignature(key: PublicKey, message: Uint8Array, signature: Uint8Array): boolean {
  const { scheme, bytes } = schemeOf(key);
  if (scheme.verify(bytes, message, signature)) return true;
  return scheme === ed25519 && attempt(() => zip215.verify(signature, message, bytes, { zip215: true })) === true;
}

/** As CometBFT names a key in errors. */
export function formatPublicKey(key: PublicKey): string {
  const { name, bytes } = schemeOf(key);
  return `PubKey${name}{${toUpperHex(bytes)}}`;
}
