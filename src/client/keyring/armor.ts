// The text of `keys export`: a private key, encrypted with a passphrase, in OpenPGP's ASCII armor.
import { randomBytes } from "node:crypto";
import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { xsalsa20poly1305 } from "@noble/ciphers/salsa.js";
import { argon2id, bcrypt } from "hash-wasm";
import { sha256 } from "../../crypto/hash.ts";
import { concatBytes, equalBytes, fromBase64, fromHex, toBase64, toUpperHex } from "../../encoding/bytes.ts";
import { withContext } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { bcryptInput } from "./passphrase.ts";

const BLOCK_TYPE = "TENDERMINT PRIVATE KEY";
/** Amino's four bytes for a secp256k1 private key, and its length. */
const AMINO_PREFIX = fromHex("e1b0f79b20");

/** The nonce can be zero, because a fresh salt makes each key one that is used once. */
async function argon2Cipher(password: string, salt: Uint8Array) {
  const cost = { iterations: 1, memorySize: 64 * 1024, parallelism: 4 };
  const key = await argon2id({ password, salt, ...cost, hashLength: 32, outputType: "binary" });
  return chacha20poly1305(key, new Uint8Array(12));
}

export async function armorPrivateKey(privateKey: Uint8Array, passphrase: string): Promise<string> {
  const salt = randomBytes(16);
  const sealed = (await argon2Cipher(passphrase, salt)).encrypt(concatBytes(AMINO_PREFIX, privateKey));
  return [
    `-----BEGIN ${BLOCK_TYPE}-----`,
    "kdf: argon2",
    `salt: ${toUpperHex(salt)}`,
    "type: secp256k1",
    "",
    ...(toBase64(sealed).match(/.{1,64}/g) ?? []),
    `=${checksum(sealed)}`,
    `-----END ${BLOCK_TYPE}-----`,
  ].join("\n");
}

export async function unarmorPrivateKey(text: string, passphrase: string): Promise<Uint8Array> {
  const { headers, sealed } = readArmor(text);
  const [kdf = "", saltHex] = [headers.get("kdf"), headers.get("salt")];
  if (kdf !== "argon2" && kdf !== "bcrypt") throw new Error(`unrecognized KDF type: ${kdf}`);
  if (!saltHex) throw new Error("missing salt bytes");
  const salt = withContext("error decoding salt", () => fromHex(saltHex));
  const opened = await decrypt(kdf, salt, sealed, passphrase).catch(() => {
    throw sdkErrors.wrongPassword();
  });
  if (!equalBytes(opened.subarray(0, AMINO_PREFIX.length), AMINO_PREFIX)) throw new Error("it is not a secp256k1 key");
  return opened.subarray(AMINO_PREFIX.length);
}

/** Exports from before Cosmos SDK 0.50 use bcrypt and a secret box. */
async function decrypt(kdf: "argon2" | "bcrypt", salt: Uint8Array, sealed: Uint8Array, passphrase: string) {
  if (kdf === "argon2") return (await argon2Cipher(passphrase, salt)).decrypt(sealed);
  const key = sha256(await bcrypt({ password: bcryptInput(passphrase), salt, costFactor: 12 }));
  return xsalsa20poly1305(key, sealed.subarray(0, 24)).decrypt(sealed.subarray(24));
}

function readArmor(text: string): { headers: Map<string, string>; sealed: Uint8Array } {
  const [, type, inside = ""] = /-----BEGIN (.+)-----([\s\S]*?)-----END /.exec(text) ?? [];
  if (type === undefined) throw new Error("EOF");
  if (type !== BLOCK_TYPE) throw new Error(`unrecognized armor type: ${type}`);
  const lines = inside.split("\n").map((line) => line.trim());
  const headers = new Map([...inside.matchAll(/(\w+): (\S*)/g)].map(([, name = "", value = ""]) => [name, value]));
  const stated = lines.find((line) => /^=.{4}$/.test(line));
  const sealed = fromBase64(lines.filter((line) => !line.includes(":") && line !== stated).join(""));
  if (stated && stated !== `=${checksum(sealed)}`) throw new Error("openpgp: invalid data: armor invalid");
  return { headers, sealed };
}

/** RFC 4880's CRC-24, in base64. */
function checksum(bytes: Uint8Array): string {
  let remainder = 0xb704ce;
  for (const byte of bytes) {
    remainder ^= byte << 16;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder & 0x800000 ? 0x1864cfb : 0);
  }
  return toBase64(Buffer.of(remainder >> 16, remainder >> 8, remainder));
}
