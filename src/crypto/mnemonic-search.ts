import { wordlist } from "@scure/bip39/wordlists/english.js";

const SHORTEST_MNEMONIC = 12;

/**
 * Each run of words in a text that could start a mnemonic. The words may be numbered, or stand one to a line. One of
 * them may be mistyped, which leaves it as secret. Prose never comes near: BIP 39's list lacks "the" and "of".
 */
export function mnemonicsIn(text: string): string[] {
  const known = new Set(wordlist);
  const words = text.toLowerCase().match(/[a-z]+/g) ?? [];
  return words
    .map((_, start) => words.slice(start, start + SHORTEST_MNEMONIC).filter((word) => known.has(word)))
    .filter((run) => run.length >= SHORTEST_MNEMONIC - 1)
    .map((run) => run.join(" "));
}
