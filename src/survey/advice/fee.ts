import type { Fee } from "#proto/cosmos/tx";
import type { Querier } from "../../client/query.ts";
import { priceFor, priceText, tariffOf } from "../../client/tx/prices.ts";
import { amountOf, formatCoin, formatCoins } from "../../encoding/coins.ts";
import { type Finding, refuse } from "./finding.ts";

/** Holds fees to the chain's market, or to the node's own floor. It tells of the first that falls short. */
export async function checkFees(
  connect: () => Promise<Querier>,
  fees: readonly Fee[],
  sender: string,
): Promise<Finding[]> {
  const node = await connect();
  const tariff = await tariffOf(node);
  if (!tariff) return [];
  for (const { amount: offered, gasLimit, granter, payer } of fees) {
    const costs = tariff.prices.map(({ denom, amount }) => ({ denom, amount: amount.mulInt(gasLimit).ceil() }));
    const isCovered = costs.some(({ denom, amount }) => amountOf(offered, denom) >= amount);
    if (isCovered && (!tariff.isMarket || offered.length === 1)) continue;
    const price = await priceFor(node, tariff, granter || payer || sender);
    if (!price) continue;
    const asked = `${tariff.isMarket ? "the fee market" : "the node"} asks ${costs.map(formatCoin).join(" or ")}`;
    const given = offered.length === 0 ? "it has no fee" : `its fee is ${formatCoins(offered)}`;
    return refuse(
      `${given}, and ${asked} for ${gasLimit} gas${isCovered ? ", as one coin" : ""}`,
      `Pay with --gas-prices ${priceText(price)}, or ask the chain each time with --gas-prices auto.`,
    );
  }
  return [];
}
