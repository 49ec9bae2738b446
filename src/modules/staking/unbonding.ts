import type { Upcoming } from "#proto/icsd/upcoming";
import type { Time } from "../../encoding/time.ts";
import { ascending } from "../../structures/order.ts";
import type { Context } from "../framework/context.ts";
import type { StakingContext } from "./context.ts";
import { state } from "./state.ts";

/** What the entries of undelegations and redelegations have in common. */
export interface UnbondingEntry {
  readonly creationHeight: bigint;
  readonly completionTime: Time;
  readonly initialBalance: bigint;
  readonly unbondingId: bigint;
  readonly unbondingOnHoldRefCount: bigint;
}

export const canComplete = (ctx: Context, entry: UnbondingEntry): boolean =>
  entry.completionTime <= ctx.block.time && entry.unbondingOnHoldRefCount <= 0n;

/** Undelegations, redelegations and unbonding validators share one series, which starts at 1. */
export function nextUnbondingId(ctx: Context): bigint {
  const id = (state.lastUnbondingId.get(ctx) ?? 0n) + 1n;
  state.lastUnbondingId.set(ctx, id);
  return id;
}

export function announceUnbonding(ctx: StakingContext, id: bigint): void {
  for (const hooks of ctx.stakingHooks) hooks.afterUnbondingInitiated?.(id);
}

/** The earliest time at which a block would end an unbonding of any kind. */
export function upcoming(ctx: Context): Upcoming[] {
  const queues = [state.undelegationQueue, state.redelegationQueue, state.validatorQueue];
  // A validator that is on hold stays queued past its time, and no block would move it.
  const times = queues.flatMap((queue) => queue.first(ctx, { after: [ctx.block.time] })?.[0][0] ?? []);
  const [time] = times.sort(ascending);
  return time === undefined ? [] : [{ time, kind: "unbonding", description: "an unbonding ends" }];
}
