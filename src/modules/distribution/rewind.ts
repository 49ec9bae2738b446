import { ascending } from "../../structures/order.ts";
import { addToCommunityPool } from "./community-pool.ts";
import type { DistributionContext } from "./context.ts";
import { allEarnings } from "./earnings.ts";
import { distributionHooks } from "./hooks.ts";
import { payCommission, payRewards } from "./payouts.ts";
import { openFirstPeriod } from "./periods.ts";
import { requireStake } from "./rewards.ts";
import { state } from "./state.ts";

/** Unpaid rewards are counted by the heights of slashes. So all are paid, and every validator's books begin anew. */
export function rewind(ctx: DistributionContext): void {
  // In staking's order, since a payment may open an account, which takes the next number.
  const delegations = state.startingInfos.keys(ctx).sort(([, a], [, b]) => ascending(a, b));
  for (const [operator, { commission }] of allEarnings(ctx)) if (commission.length > 0) payCommission(ctx, operator);
  for (const [operator, delegator] of delegations) payRewards(ctx, requireStake(ctx, delegator, operator));
  state.slashes.clear(ctx);
  state.closedPeriods.clear(ctx);
  for (const [operator, { outstanding }] of allEarnings(ctx)) {
    addToCommunityPool(ctx, outstanding);
    openFirstPeriod(ctx, operator);
  }
  for (const key of delegations) {
    const [operator, delegator] = key;
    distributionHooks.beforeDelegationCreated(ctx, delegator, operator);
    distributionHooks.afterDelegationModified(ctx, delegator, operator);
    state.startingInfos.set(ctx, key, { ...state.startingInfos.require(ctx, key), height: 0n });
  }
}
