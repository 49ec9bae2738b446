import type { DecCoin } from "#proto/cosmos/base";
import type { TxOptions } from "../../client/tx/build.ts";
import { priceFor, tariffOf } from "../../client/tx/prices.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { Connection } from "../chain/connection.ts";
import { timeOfSending } from "./clock.ts";
import { type TxFlags, txOptionsOf } from "./flags.ts";

const NAME_A_PRICE = "Give --gas-prices a price, such as 0.005uatom.";

async function askPrices(chain: Connection, payer: string): Promise<DecCoin[]> {
  if (chain.isOffline) throw new ExplainedError("cannot ask for gas prices in offline mode", [NAME_A_PRICE]);
  const node = await chain.node();
  const tariff = await tariffOf(node);
  if (!tariff)
    throw new ExplainedError("the chain has no fee market, and the node does not tell its prices", [NAME_A_PRICE]);
  const price = await priceFor(node, tariff, payer);
  return price ? [price] : [];
}

/** The options of the flags, with those that need a clock or a chain. `sender` is in bech32. */
export async function completeOptions(chain: Connection, flags: TxFlags, sender: string): Promise<TxOptions> {
  const options = txOptionsOf(flags, chain.addresses);
  const { "timeout-duration": duration, "gas-prices": prices } = flags;
  const payer = options.feeGranter || options.feePayer || sender;
  return {
    ...options,
    timeoutTimestamp: duration ? (await timeOfSending(chain, flags)) + duration : undefined,
    gasPrices: prices === "auto" ? await askPrices(chain, payer) : options.gasPrices,
  };
}
