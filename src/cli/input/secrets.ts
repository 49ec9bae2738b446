// How to tell that some text is, or holds, a secret.
import { equalBytes } from "../../encoding/bytes.ts";

/** 32 bytes of base64. A start is spared the patterns below, which take a millisecond to compile, for shorter text. */
export const SHORTEST_SECRET = 44;

export type SecretKind = "a private key" | "a mnemonic";

/** A consensus or node key's file, armor or PEM, a keyring's sealed item, and BIP 32's extended key. */
const KEY_FILE = /priv_?key\W*:|tendermint\/PrivKey|PRIVATE KEY-----|eyJhbGciOiJQQkVTMi|\bxprv\w{100}/i;
/** Each finds 64 bytes. Without its padding, base64 could be a path, so it counts only as a whole word. */
const BASE64 = /(?<![\w+/])[\w+/]{86}==|(?<![\w-])[\w-]{86}==|^\s*[\w-]{86}\s*$/;
const UNPADDED_BASE64 = /(?<![a-z\d+/])[a-z\d+/]{86}(?![a-z\d+/])/gi;
const HEX = /(?<![\da-f])[\da-f]{128}(?![\da-f])/gi;

/** Spares most lines the loading of a word list. */
const MANY_WORDS = /(?:\b[a-z]{3,8}(?:[\s\d,;.:)"']+|$)){12}/i;

/** CometBFT keeps a private key as its seed and then its public key, which no hash or signature is by chance. */
async function holdsKeyPair(text: string): Promise<boolean> {
  const candidates = [
    ...(text.match(UNPADDED_BASE64) ?? []).map((found) => Buffer.from(found, "base64")),
    ...(text.match(HEX) ?? []).map((found) => Buffer.from(found, "hex")),
  ];
  if (candidates.length === 0) return false;
  const { ED25519_KEY_LENGTH, ed25519 } = await import("../../crypto/keys.ts");
  return candidates.some((bytes) => equalBytes(ed25519.publicKey(bytes), bytes.subarray(ED25519_KEY_LENGTH)));
}

export const holdsMnemonic = async (text: string): Promise<boolean> =>
  text.length >= SHORTEST_SECRET &&
  MANY_WORDS.test(text) &&
  (await import("../../crypto/mnemonic-search.ts")).mnemonicsIn(text).length > 0;

/** A signature has 64 bytes too, so where one may stand, only a true pair of keys counts. */
export async function secretIn(text: string, { maySign = false } = {}): Promise<SecretKind | undefined> {
  if (KEY_FILE.test(text) || (!maySign && BASE64.test(text)) || (await holdsKeyPair(text))) return "a private key";
  return (await holdsMnemonic(text)) ? "a mnemonic" : undefined;
}

/** 32 bytes in hex or base64, with nothing to say whether they are public. Remote signers keep their secret so. */
export const isBareKey = (text: string): boolean => /^\s*((0x)?[\da-f]{64}|[\w+/-]{43}=)\s*$/i.test(text);
