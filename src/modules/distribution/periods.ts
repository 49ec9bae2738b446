import type { OperatorAddress } from "../../crypto/address.ts";
import { addDecCoins, type DecCoins, scaleDecCoins, subtractDecCoins } from "../../encoding/dec-coins.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { addToCommunityPool } from "./community-pool.ts";
import { ledgers } from "./ledgers.ts";
import { state } from "./state.ts";

// A period is a stretch in which a validator's stake did not change. Each closed one records what a token had earned
// by its end, so a delegation's rewards are a difference of two records, however many blocks lie between.

export const earnedPerToken = (ctx: StoreContext, operator: OperatorAddress, period: bigint): DecCoins =>
  state.closedPeriods.require(ctx, [operator, period]).cumulativeRewardRatio;

export function openFirstPeriod(ctx: StoreContext, operator: OperatorAddress): void {
  state.closedPeriods.set(ctx, [operator, 0n], { cumulativeRewardRatio: [], referenceCount: 1 });
  ledgers.current.set(ctx, operator, { period: 1n, rewards: [] });
  ledgers.commission.set(ctx, operator, { commission: [] });
  ledgers.outstanding.set(ctx, operator, { rewards: [] });
}

/** For rewards that no token can have earned. */
function forfeit(ctx: StoreContext, operator: OperatorAddress, coins: DecCoins): void {
  addToCommunityPool(ctx, coins);
  const { rewards } = ledgers.outstanding.get(ctx, operator);
  ledgers.outstanding.set(ctx, operator, { rewards: subtractDecCoins(rewards, coins) });
}

/** Opens the next period, and returns the number of the one that it closed. */
export function closePeriod(ctx: StoreContext, operator: OperatorAddress, tokens: bigint): bigint {
  const { period, rewards } = ledgers.current.get(ctx, operator);
  if (tokens === 0n) forfeit(ctx, operator, rewards);
  const perToken = tokens === 0n ? [] : scaleDecCoins(rewards, (amount) => amount.quoInt(tokens));
  const cumulativeRewardRatio = addDecCoins(earnedPerToken(ctx, operator, period - 1n), perToken);
  releasePeriod(ctx, operator, period - 1n);
  state.closedPeriods.set(ctx, [operator, period], { cumulativeRewardRatio, referenceCount: 1 });
  ledgers.current.set(ctx, operator, { period: period + 1n, rewards: [] });
  return period;
}

/** The open period holds the one before it; a delegation holds the one that it starts from; a slash, the one it ends. */
export function holdPeriod(ctx: StoreContext, operator: OperatorAddress, period: bigint): void {
  const record = state.closedPeriods.require(ctx, [operator, period]);
  state.closedPeriods.set(ctx, [operator, period], { ...record, referenceCount: record.referenceCount + 1 });
}

export function releasePeriod(ctx: StoreContext, operator: OperatorAddress, period: bigint): void {
  const record = state.closedPeriods.require(ctx, [operator, period]);
  if (record.referenceCount === 1) state.closedPeriods.delete(ctx, [operator, period]);
  else state.closedPeriods.set(ctx, [operator, period], { ...record, referenceCount: record.referenceCount - 1 });
}
