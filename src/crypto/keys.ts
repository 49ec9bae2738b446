import { createPrivateKey, createPublicKey, sign, verify } from "node:crypto";
// The addon is several times as fast as node:crypto.
import curve from "secp256k1";
import { concatBytes, fromHex, type Hex, toHex } from "../encoding/bytes.ts";
import { memoize } from "../structures/memoize.ts";
import { type AccountAddress, addressFromBytes, type ConsensusAddress } from "./address.ts";
import { ripemd160, sha256 } from "./hash.ts";

// A chain sees the same few signers again and again. Finding a key's second coordinate is a tenth of a check.
const expandedKey = memoize((key: Hex) => curve.publicKeyConvert(fromHex(key), false));
const accountOfKey = memoize((key: Hex): AccountAddress => addressFromBytes(ripemd160(sha256(fromHex(key)))));

export const SECP256K1_KEY_LENGTH = 33;

/** Account keys. Public keys are compressed (33 bytes); a signature is r and a low s, over the message's SHA-256. */
export const secp256k1 = {
  isPrivateKey: (key: Uint8Array): boolean => key.length === 32 && curve.privateKeyVerify(key),
  publicKey: (privateKey: Uint8Array): Uint8Array => Buffer.from(curve.publicKeyCreate(privateKey, true)),
  address: (publicKey: Uint8Array): AccountAddress => accountOfKey(toHex(publicKey)),
  sign: (privateKey: Uint8Array, message: Uint8Array): Uint8Array =>
    Buffer.from(curve.ecdsaSign(sha256(message), privateKey).signature),
  verify(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
    try {
      return curve.ecdsaVerify(signature, sha256(message), expandedKey(toHex(publicKey)));
    } catch {
      return false; // The key or the signature is malformed.
    }
  },
};

export const ED25519_KEY_LENGTH = 32;
const SPKI_HEADER = fromHex("302a300506032b6570032100");
const PKCS8_HEADER = fromHex("302e020100300506032b657004220420");

const der = (header: Uint8Array, key: Hex) => Buffer.from(concatBytes(header, fromHex(key)));
const verifyingKey = memoize((key: Hex) =>
  createPublicKey({ key: der(SPKI_HEADER, key), format: "der", type: "spki" }),
);
const keyOfSeed = memoize((seed: Hex) =>
  createPrivateKey({ key: der(PKCS8_HEADER, seed), format: "der", type: "pkcs8" }),
);
const signingKey = (privateKey: Uint8Array) => keyOfSeed(toHex(privateKey.subarray(0, ED25519_KEY_LENGTH)));

/** Consensus keys. A private key is a 32-byte seed, which CometBFT's files follow with the public key. */
export const ed25519 = {
  publicKey: (privateKey: Uint8Array): Uint8Array =>
    createPublicKey(signingKey(privateKey)).export({ format: "der", type: "spki" }).subarray(SPKI_HEADER.length),
  address: (publicKey: Uint8Array): ConsensusAddress => addressFromBytes(sha256(publicKey).subarray(0, 20)),
  sign: (privateKey: Uint8Array, message: Uint8Array): Uint8Array => sign(null, message, signingKey(privateKey)),
  verify: (publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean =>
    publicKey.length === ED25519_KEY_LENGTH && verify(null, message, verifyingKey(toHex(publicKey)), signature),
};
