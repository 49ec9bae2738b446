import { sha256 } from "../../../src/crypto/hash.ts";

/** Random choices that follow from a name, and from `SEED` where that is set. */
export function diceFor(name: string) {
  let state = Buffer.from(sha256(`${name}${process.env.SEED ?? ""}`)).readInt32LE() | 1;
  /** From 0 up to 1. */
  function fraction(): number {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }
  const below = (limit: number) => Math.floor(fraction() * limit);
  return {
    fraction,
    below,
    chance: (odds: number) => fraction() < odds,
    pick: <T>(items: readonly T[]): T => items[below(items.length)],
    bytes: (length: number) => Buffer.from(Array.from({ length }, () => below(256))),
  };
}

export type Dice = ReturnType<typeof diceFor>;
