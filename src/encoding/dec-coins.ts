import type { DecCoin } from "#proto/cosmos/base";
import { Panic } from "../errors/chain-error.ts";
import { byDenom, type Coins } from "./coins.ts";
import { Dec } from "./dec.ts";

/** Coins with fractions: sorted by denom, each denom once, no zero amount. Every function here keeps that. */
export type DecCoins = readonly DecCoin[];

export const decAmountOf = (coins: DecCoins, denom: string): Dec =>
  coins.find((coin) => coin.denom === denom)?.amount ?? Dec.ZERO;

/** Gives each coin a new amount, so that the caller states how it rounds. */
export function scaleDecCoins(coins: DecCoins, scale: (amount: Dec, denom: string) => Dec): DecCoins {
  const scaled: DecCoin[] = [];
  for (const coin of coins) {
    const amount = scale(coin.amount, coin.denom);
    if (!amount.isZero()) scaled.push({ denom: coin.denom, amount });
  }
  return scaled;
}

export const toDecCoins = (coins: Coins): DecCoins =>
  coins.filter(({ amount }) => amount !== 0n).map(({ denom, amount }) => ({ denom, amount: Dec.fromInteger(amount) }));

export function addDecCoins(a: DecCoins, b: DecCoins): DecCoins {
  const sum = [...a];
  for (const coin of b) {
    const index = sum.findIndex(({ denom }) => denom === coin.denom);
    const held = index < 0 ? undefined : sum[index];
    if (held) sum[index] = { denom: coin.denom, amount: held.amount.add(coin.amount) };
    else sum.push(coin);
  }
  return sum.length > a.length ? sum.sort(byDenom) : sum;
}

/** Whether `have` holds at least `need` of every denom. */
export const coversDecCoins = (have: DecCoins, need: DecCoins): boolean =>
  need.every(({ denom, amount }) => decAmountOf(have, denom).gte(amount));

export function subtractDecCoins(from: DecCoins, coins: DecCoins): DecCoins {
  if (!coversDecCoins(from, coins)) throw new Panic("negative coin amount");
  return scaleDecCoins(from, (amount, denom) => amount.sub(decAmountOf(coins, denom)));
}

/** Splits off the whole coins, which alone can be sent. */
export function truncateDecCoins(coins: DecCoins): { readonly whole: Coins; readonly change: DecCoins } {
  return {
    whole: coins
      .map(({ denom, amount }) => ({ denom, amount: amount.truncate() }))
      .filter(({ amount }) => amount !== 0n),
    change: scaleDecCoins(coins, (amount) => amount.sub(Dec.fromInteger(amount.truncate()))),
  };
}
