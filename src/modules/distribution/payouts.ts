import { type AccountAddress, accountOf, type OperatorAddress } from "../../crypto/address.ts";
import { type Coins, formatCoins } from "../../encoding/coins.ts";
import {
  decAmountOf,
  scaleDecCoins,
  subtractDecCoins,
  toDecCoins,
  truncateDecCoins,
} from "../../encoding/dec-coins.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { addToCommunityPool } from "./community-pool.ts";
import { type DistributionContext, distributionAccount } from "./context.ts";
import { errors } from "./errors.ts";
import { deleteLedgers, ledgers } from "./ledgers.ts";
import { releasePeriod } from "./periods.ts";
import { closeAndCountRewards, type Stake } from "./rewards.ts";
import { state } from "./state.ts";

/** How the reference reports an empty withdrawal, whatever the chain's own denom is. */
const NO_REWARDS: Coins = [{ denom: "stake", amount: 0n }];

export const withdrawAddressOf = (ctx: StoreContext, earner: AccountAddress): AccountAddress =>
  state.withdrawAddresses.get(ctx, earner) ?? earner;

function pay(ctx: DistributionContext, earner: AccountAddress, coins: Coins): void {
  if (coins.length === 0) return;
  const recipient = withdrawAddressOf(ctx, earner);
  ctx.bank.requireUnblocked(recipient);
  ctx.bank.send(distributionAccount(), recipient, coins);
}

/** Pays whole coins and leaves the change to the community pool. The delegation earns no more until it is restarted. */
export function payRewards(ctx: DistributionContext, stake: Stake): Coins {
  const { delegator, operator } = stake;
  const counted = closeAndCountRewards(ctx, stake);
  const outstanding = ledgers.outstanding.get(ctx, operator).rewards;
  const rewards = scaleDecCoins(counted, (amount, denom) => amount.min(decAmountOf(outstanding, denom)));
  const { whole, change } = truncateDecCoins(rewards);
  pay(ctx, delegator, whole);
  ledgers.outstanding.set(ctx, operator, { rewards: subtractDecCoins(outstanding, rewards) });
  addToCommunityPool(ctx, change);

  releasePeriod(ctx, operator, state.startingInfos.require(ctx, [operator, delegator]).previousPeriod);
  state.startingInfos.delete(ctx, [operator, delegator]);

  const paid = whole.length > 0 ? whole : NO_REWARDS;
  ctx.emit("withdraw_rewards", {
    amount: formatCoins(paid),
    validator: stake.validator.operatorAddress,
    delegator: ctx.addresses.account.format(delegator),
  });
  return paid;
}

/** Pays whole coins, and keeps the change for the next withdrawal. */
export function payCommission(ctx: DistributionContext, operator: OperatorAddress): Coins {
  const { commission } = ledgers.commission.get(ctx, operator);
  if (commission.length === 0) throw errors.noCommission();
  const { whole, change } = truncateDecCoins(commission);
  ledgers.commission.set(ctx, operator, { commission: change });
  const { rewards } = ledgers.outstanding.get(ctx, operator);
  ledgers.outstanding.set(ctx, operator, { rewards: subtractDecCoins(rewards, toDecCoins(whole)) });
  pay(ctx, accountOf(operator), whole);
  ctx.emit("withdraw_commission", { amount: formatCoins(whole) });
  return whole;
}

/** For a validator with no delegation left: it gets its commission, and the community pool all the scraps. */
export function closeBooks(ctx: DistributionContext, operator: OperatorAddress): void {
  const { rewards } = ledgers.outstanding.get(ctx, operator);
  const { commission } = ledgers.commission.get(ctx, operator);
  if (commission.length > 0) {
    const { whole, change } = truncateDecCoins(commission);
    addToCommunityPool(ctx, change);
    pay(ctx, accountOf(operator), whole);
  }
  addToCommunityPool(ctx, subtractDecCoins(rewards, commission));
  deleteLedgers(ctx, operator);
  state.slashes.clear(ctx, { prefix: [operator] });
  state.closedPeriods.clear(ctx, { prefix: [operator] });
}
