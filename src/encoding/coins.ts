import type { Coin, DecCoin } from "#proto/cosmos/base";
import { Panic, withContext } from "../errors/chain-error.ts";
import { ascending } from "../structures/order.ts";
import { Dec } from "./dec.ts";
import { fitsInt } from "./integer.ts";

/** Sorted by denom, each denom once, no zero amount: `validateCoins` checks it, and every function here keeps it. */
export type Coins = readonly Coin[];

const DENOM = "[a-zA-Z][a-zA-Z0-9/:._-]{2,127}";
const DENOM_ALONE = new RegExp(`^${DENOM}$`);
const AMOUNT_AND_DENOM = new RegExp(`^(\\d+(?:\\.\\d+)?|\\.\\d+)\\s*(${DENOM})$`);

export const byDenom = (a: { denom: string }, b: { denom: string }): number => ascending(a.denom, b.denom);

export function validateDenom(denom: string): void {
  if (!DENOM_ALONE.test(denom)) throw new Error(`invalid denom: ${denom}`);
}

/** Unlike a member of `Coins`, a lone coin may be zero. */
export function validateCoin({ denom, amount }: Coin): void {
  validateDenom(denom);
  if (amount < 0n) throw new Error(`negative coin amount: ${amount}`);
}

export function validateCoins(coins: Coins): void {
  coins.forEach((coin, index) => {
    validateDenom(coin.denom);
    const previous = coins[index - 1];
    if (previous && coin.denom < previous.denom) throw new Error(`denomination ${coin.denom} is not sorted`);
    if (coin.denom === previous?.denom) throw new Error(`duplicate denomination ${coin.denom}`);
    if (coin.amount <= 0n) throw new Error(`coin ${previous ? coin.denom : formatCoin(coin)} amount is not positive`);
  });
}

export const areValidCoins = (coins: Coins): boolean =>
  coins.every(({ denom, amount }, i) => DENOM_ALONE.test(denom) && amount > 0n && (coins[i - 1]?.denom ?? "") < denom);

/** Valid, and at least one. */
export const areSomeCoins = (coins: Coins): boolean => coins.length > 0 && areValidCoins(coins);

/** No coins at all where the amount is zero. */
export const coinsOf = (amount: bigint, denom: string): Coins => (amount === 0n ? [] : [{ denom, amount }]);

export const amountOf = (coins: Coins, denom: string): bigint =>
  coins.find((coin) => coin.denom === denom)?.amount ?? 0n;

/** Takes lists in any order. */
export function addCoins(...lists: readonly Coins[]): Coins {
  const totals = new Map<string, bigint>();
  for (const coins of lists) {
    for (const { denom, amount } of coins) totals.set(denom, (totals.get(denom) ?? 0n) + amount);
  }
  const coins = Array.from(totals, ([denom, amount]) => ({ denom, amount }));
  if (!coins.every(({ amount }) => fitsInt(amount))) throw new Panic("integer overflow");
  return coins.filter(({ amount }) => amount !== 0n).sort(byDenom);
}

/** Whether `have` holds at least `need` of every denom. */
export const coversCoins = (have: Coins, need: Coins): boolean =>
  need.every(({ denom, amount }) => amountOf(have, denom) >= amount);

export function subtractCoins(from: Coins, coins: Coins): Coins {
  if (!coversCoins(from, coins)) throw new Panic("negative coin amount");
  const negated = coins.map(({ denom, amount }) => ({ denom, amount: -amount }));
  return addCoins(from, negated);
}

export const equalCoins = (a: Coins, b: Coins): boolean => coversCoins(a, b) && coversCoins(b, a);

export const formatCoin = ({ denom, amount }: Coin | DecCoin): string => `${amount}${denom}`;

/** No coins give an empty string. */
export const formatCoins = (coins: readonly (Coin | DecCoin)[]): string => coins.map(formatCoin).join(",");

function parseDecCoin(text: string): DecCoin {
  const [, amount, denom] = AMOUNT_AND_DENOM.exec(text.trim()) ?? [];
  if (!amount || !denom) throw new Error(`invalid decimal coin expression: ${text.trim()}`);
  return { denom, amount: withContext(`failed to parse decimal coin amount: ${amount}`, () => Dec.fromString(amount)) };
}

export function parseDecCoins(text: string): readonly DecCoin[] {
  if (text.trim() === "") return [];
  const coins = text.split(",").map(parseDecCoin);
  const sorted = coins.filter(({ amount }) => !amount.isZero()).sort(byDenom);
  const repeated = sorted.find(({ denom }, index) => denom === sorted[index - 1]?.denom);
  if (repeated) throw new Error(`duplicate denomination ${repeated.denom}`);
  return sorted;
}

const wholePart = ({ denom, amount }: DecCoin): Coin => ({ denom, amount: amount.truncate() });

/** A fraction is cut off, as the reference's command line does. */
export const parseCoin = (text: string): Coin => wholePart(parseDecCoin(text));
export const parseCoins = (text: string): Coins => parseDecCoins(text).map(wholePart);
