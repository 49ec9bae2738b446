// What a devnet's own transactions pay.
import type { DecCoin } from "#proto/cosmos/base";
import { StoredApp } from "../app/stored-app.ts";
import { gasPrice } from "../modules/feemarket/price.ts";
import { paramsOf } from "../modules/feemarket/state.ts";
import type { LocalChain } from "./storage/storage.ts";

/** What a fee market asks in the next block. `undefined` on a chain that has none. */
export function marketPriceOn({ engine }: LocalChain): DecCoin | undefined {
  const { app } = engine.chain;
  if (!(app instanceof StoredApp) || app.kind !== "gaia") return undefined;
  const ctx = app.current.view();
  const { enabled, feeDenom, minBaseGasPrice } = paramsOf(ctx);
  return enabled ? gasPrice(ctx) : { denom: feeDenom, amount: minBaseGasPrice };
}

/** The market's price, or else the first of the node's minimum prices. The market's moves, so it is not to be kept. */
export function gasPricesOn(local: LocalChain): readonly DecCoin[] {
  const price = marketPriceOn(local);
  return price ? [price] : local.minGasPrices.slice(0, 1);
}
