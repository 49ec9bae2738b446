import { Query as Bank } from "#proto/cosmos/bank";
import type { DecCoin } from "#proto/cosmos/base";
import { Service as NodeService } from "#proto/cosmos/node";
import { Query as Market } from "#proto/feemarket/feemarket";
import { parseDecCoins } from "../../encoding/coins.ts";
import { isUnserved, type Querier, query } from "../query.ts";

const ifServed = <T>(reply: Promise<T>): Promise<T | undefined> =>
  reply.catch((error) => (isUnserved(error) ? undefined : Promise.reject(error)));

/** What a node takes for a unit of gas. Any one of the prices will do, and with none, gas is free. */
export interface Tariff {
  readonly prices: readonly DecCoin[];
  /** A fee market's price holds on every node, and it takes a fee of one coin only. */
  readonly isMarket: boolean;
}

/** `undefined` where the node does not tell. */
export async function tariffOf(node: Querier): Promise<Tariff | undefined> {
  const market = (await ifServed(query(node, Market.params, {})))?.params;
  if (market) {
    // While its market is turned off, Gaia asks for the lowest price.
    const amount = market.enabled ? (await query(node, Market.state, {})).state.baseGasPrice : market.minBaseGasPrice;
    return { prices: [{ denom: market.feeDenom, amount }], isMarket: true };
  }
  const config = await ifServed(query(node, NodeService.config, {}));
  return (
    config && {
      prices: parseDecCoins(config.minimumGasPrice).filter(({ amount }) => amount.isPositive()),
      isMarket: false,
    }
  );
}

/** The first price in a denom that the payer holds, or else the first of all. `payer` is in bech32. */
export async function priceFor(node: Querier, { prices }: Tariff, payer: string): Promise<DecCoin | undefined> {
  for (const price of prices.length > 1 && payer !== "" ? prices : []) {
    const { balance } = await query(node, Bank.balance, { address: payer, denom: price.denom });
    if (balance?.amount) return price;
  }
  return prices[0];
}

/** As a person writes it: 0.005uatom. */
export const priceText = ({ amount, denom }: DecCoin): string => `${amount}`.replace(/\.?0*$/, "") + denom;
