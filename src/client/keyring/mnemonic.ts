import { pbkdf2Sync, randomBytes } from "node:crypto";
import { ExplainedError } from "../../errors/explained-error.ts";

async function loadBip39() {
  const { entropyToMnemonic, validateMnemonic } = await import("@scure/bip39");
  const { wordlist } = await import("@scure/bip39/wordlists/english.js");
  return { entropyToMnemonic, validateMnemonic, wordlist };
}

/** BIP 44's path for a Cosmos account. */
export function accountPath({ coinType = 118, account = 0, index = 0 } = {}): string {
  return `m/44'/${coinType}'/${account}'/0/${index}`;
}

/** 24 words, from 32 bytes of entropy. */
export async function newMnemonic(entropy: Uint8Array = randomBytes(32)): Promise<string> {
  const { entropyToMnemonic, wordlist } = await loadBip39();
  return entropyToMnemonic(entropy, wordlist);
}

/** The words of a mnemonic, once they are known to be BIP 39's. An error gives a word's place, never the word. */
export async function mnemonicWords(mnemonic: string): Promise<string[]> {
  const { wordlist } = await loadBip39();
  const words = mnemonic.split(/\s+/).filter(Boolean);
  if (![12, 15, 18, 21, 24].includes(words.length)) {
    throw new ExplainedError("invalid mnemonic", [`It has ${words.length} words, and needs 12, 15, 18, 21 or 24.`]);
  }
  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown >= 0)
    throw new ExplainedError("invalid mnemonic", [`Word ${unknown + 1} is not in BIP 39's English list.`]);
  return words;
}

export async function privateKeyFromMnemonic(
  mnemonic: string,
  { passphrase = "", path = accountPath() } = {},
): Promise<Uint8Array> {
  const { validateMnemonic, wordlist } = await loadBip39();
  const words = await mnemonicWords(mnemonic);
  if (!validateMnemonic(words.join(" "), wordlist)) {
    throw new ExplainedError(`Invalid byte at position ${(words.length / 3) * 4}`, [
      "The mnemonic's checksum is wrong: a word is mistaken or out of place.",
    ]);
  }
  // gaiad does not normalise the passphrase as BIP 39 asks, and the same input must give the same key.
  const seed = pbkdf2Sync(words.join(" "), `mnemonic${passphrase}`, 2048, 64, "sha512");
  return deriveKey(seed, parsePath(path));
}

const HARDENED = 2 ** 31;

async function deriveKey(seed: Uint8Array, path: readonly number[]): Promise<Uint8Array> {
  const { HDKey } = await import("@scure/bip32");
  const { privateKey } = path.reduce((key, index) => key.deriveChild(index), HDKey.fromMasterSeed(seed));
  if (!privateKey) throw new Error("the seed gave no private key");
  return privateKey;
}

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
