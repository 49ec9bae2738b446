import { distance } from "fastest-levenshtein";

/** The known name that `typed` most likely stands for: one a few slips away, or else one that it begins. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const slips = (name: string) => distance(typed.toLowerCase(), name.toLowerCase());
  const ranked = known.toSorted((first, second) => slips(first) - slips(second));
  const allowed = Math.max(2, Math.floor(typed.length / 4));
  return ranked.find((name) => slips(name) <= allowed) ?? ranked.find((name) => name.startsWith(typed));
}
