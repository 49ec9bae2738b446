import { wordlist } from "@scure/bip39/wordlists/english.js";

const SHORTEST_MNEMONIC = 12;

/**
 * The start of each mnemonic in a text. The words may be numbered, or stand one to a line. One of
 * them may be mistyped, which leaves it as secret. Prose never comes near: BIP 39's list lacks "the" and "of".
 */
export function mnemonicsIn(text: string): string[] {
  const known = new Set(wordlist);
  const words = text.toLowerCase().match(/[a-z]+/g) ?? [];
  const runs = words.map((_, start) => words.slice(start, start + SHORTEST_MNEMONIC).filter((word) => known.has(word)));
  const isLong = (run: readonly string[] = []) => run.length >= SHORTEST_MNEMONIC - 1;
  return runs.filter((run, start) => isLong(run) && !isLong(runs[start - 1])).map((run) => run.join(" "));
}
