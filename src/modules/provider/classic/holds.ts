// Stake that leaves the provider goes on securing a consumer until that chain has heard of it, and its own unbonding
// period has passed. So each consumer puts its own hold on every unbonding, and lifts it when that change has matured.
import type { Hold } from "#proto/icsd/classic";
import type { Range } from "../../../store/collections/range.ts";
import type { ConsumerId } from "../../ccv/identifiers.ts";
import { skipOnFailure } from "../../framework/skip.ts";
import { launchedConsumers } from "../phases.ts";
import { state as provider } from "../state.ts";
import type { ClassicContext } from "./context.ts";
import { state } from "./state.ts";

/** A consumer that launches later never had this stake behind it, and has no say. */
export function holdForConsumers(ctx: ClassicContext, unbondingId: bigint): void {
  for (const id of launchedConsumers(ctx)) {
    state.holds.add(ctx, [id, provider.updateId.peek(ctx), unbondingId]);
    ctx.staking.holdUnbonding(unbondingId);
  }
}

export const holdsAnything = (ctx: ClassicContext, id: ConsumerId, updateId: bigint): boolean =>
  state.holds.first(ctx, { prefix: [id, updateId] }) !== undefined;

export function releaseHolds(ctx: ClassicContext, range: Range<readonly [ConsumerId, bigint, bigint]>): void {
  for (const key of state.holds.keys(ctx, range)) {
    const [, , unbondingId] = key;
    state.holds.delete(ctx, key);
    if (ctx.staking.countHolds(unbondingId) === undefined) continue;
    skipOnFailure(ctx, `the release of unbonding ${unbondingId}`, () => ctx.staking.releaseUnbonding(unbondingId));
  }
}

/** Not those on a cancelled unbonding: a chain that starts from an export may give its id to another. */
export const allHolds = (ctx: ClassicContext): Hold[] =>
  state.holds
    .keys(ctx)
    .filter(([, , unbondingId]) => ctx.staking.countHolds(unbondingId) !== undefined)
    .map(([consumerId, valsetUpdateId, unbondingId]) => ({ consumerId, valsetUpdateId, unbondingId }));
