import { pbkdf2Sync, randomBytes } from "node:crypto";
import { ExplainedError } from "../../encoding/explained-error.ts";

/** BIP 44's path for a Cosmos account. */
export function accountPath({ coinType = 118, account = 0, index = 0 } = {}): string {
  return `m/44'/${coinType}'/${account}'/0/${index}`;
}

/** 24 words, from 32 bytes of entropy. */
export async function newMnemonic(entropy: Uint8Array = randomBytes(32)): Promise<string> {
  const { Bip39 } = await import("@cosmjs/crypto");
  return Bip39.encode(entropy).toString();
}

/** The words of a mnemonic, once they are known to be BIP 39's. An error gives a word's place, never the word. */
export async function mnemonicWords(mnemonic: string): Promise<string[]> {
  const { EnglishMnemonic } = await import("@cosmjs/crypto");
  const words = mnemonic.split(/\s+/).filter(Boolean);
  if (![12, 15, 18, 21, 24].includes(words.length)) {
    throw new ExplainedError("invalid mnemonic", [`It has ${words.length} words, and needs 12, 15, 18, 21 or 24.`]);
  }
  const unknown = words.findIndex((word) => !EnglishMnemonic.wordlist.includes(word));
  if (unknown >= 0)
    throw new ExplainedError("invalid mnemonic", [`Word ${unknown + 1} is not in BIP 39's English list.`]);
  return words;
}

export async function privateKeyFromMnemonic(
  mnemonic: string,
  { passphrase = "", path = accountPath() } = {},
): Promise<Uint8Array> {
  const { EnglishMnemonic, Slip10, Slip10Curve, Slip10RawIndex } = await import("@cosmjs/crypto");
  const words = await mnemonicWords(mnemonic);
  try {
    new EnglishMnemonic(words.join(" "));
  } catch {
    throw new ExplainedError(`Invalid byte at position ${(words.length / 3) * 4}`, [
      "The mnemonic's checksum is wrong: a word is mistaken or out of place.",
    ]);
  }
  // gaiad does not normalise the passphrase as BIP 39 asks, and the same input must give the same key.
  const seed = pbkdf2Sync(words.join(" "), `mnemonic${passphrase}`, 2048, 64, "sha512");
  const steps = parsePath(path).map((index) => new Slip10RawIndex(index));
  return Slip10.derivePath(Slip10Curve.Secp256k1, seed, steps).privkey;
}

const HARDENED = 2 ** 31;

function parsePath(path: string): number[] {
  const parts = path.replace(/\/+$/, "").split("/");
  if (parts.length === 1) throw new Error(`path '${parts[0]}' doesn't contain '/' separators`);
  return parts.slice(parts[0]?.trim() === "m" ? 1 : 0).map((part, position) => {
    if (part === "") throw new Error(`path "" with split element #${position} is an empty string`);
    const digits = part.replace(/'$/, "");
    const fault = !/^\d+$/.test(digits) ? "invalid syntax" : Number(digits) >= HARDENED && "value out of range";
    if (fault) throw new Error(`invalid BIP 32 path ${path}: strconv.ParseUint: parsing "${digits}": ${fault}`);
    return Number(digits) + (digits === part ? 0 : HARDENED);
  });
}
