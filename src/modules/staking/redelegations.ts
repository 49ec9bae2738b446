import type { RedelegationEntry as Entry } from "#proto/cosmos/staking";
import type { OperatorAddress } from "../../crypto/address.ts";
import { formatCoins } from "../../encoding/coins.ts";
import type { Dec } from "../../encoding/dec.ts";
import { sum } from "../../encoding/integer.ts";
import { type Time, ZERO_TIME } from "../../encoding/time.ts";
import { unmetered } from "../../store/collections/map.ts";
import type { Context } from "../framework/context.ts";
import type { StakingContext } from "./context.ts";
import { delegate, unbond } from "./delegations.ts";
import { errors } from "./errors.ts";
import { paramsOf } from "./params.ts";
import { bondCoins, poolOf } from "./pools.ts";
import { phantoms, type RedelegationKey, state } from "./state.ts";
import {
  announceUnbonding,
  canComplete,
  indexEntry,
  nextUnbondingId,
  queueEntry,
  type Unbonding,
} from "./unbonding.ts";
import { isBonded, isUnbonded } from "./validator.ts";
import { requireValidator } from "./validators.ts";

export const redelegationEntries = (ctx: Context, key: RedelegationKey): readonly Entry[] =>
  state.redelegations.get(ctx, key)?.entries ?? [];

export const redelegationsFrom = (ctx: Context, source: OperatorAddress): Unbonding<RedelegationKey, Entry>[] =>
  Array.from(state.redelegationsBySource.entries(ctx, { prefix: [source] }), ([[, delegator, destination]]) => {
    const key = [delegator, source, destination] as const;
    return { key, entries: redelegationEntries(ctx, key) };
  });

/** No entries leave no record. */
export function saveRedelegation(ctx: Context, key: RedelegationKey, entries: readonly Entry[]): void {
  const [delegator, source, destination] = key;
  if (entries.length === 0) {
    state.redelegations.delete(ctx, key);
    state.redelegationsBySource.delete(ctx, [source, delegator, destination]);
    return;
  }
  state.redelegations.set(ctx, key, {
    delegatorAddress: ctx.addresses.account.format(delegator),
    validatorSrcAddress: ctx.addresses.operator.format(source),
    validatorDstAddress: ctx.addresses.operator.format(destination),
    entries,
  });
  state.redelegationsBySource.add(ctx, [source, delegator, destination]);
  phantoms.redelegationsByDestination.write(ctx, key);
}

/** Stake that is still answerable for one validator's faults may not move on again, or a slash could not follow it. */
function requireSettledSource(ctx: Context, [delegator, source]: RedelegationKey): void {
  const open = state.redelegations.keys(unmetered(ctx), { prefix: [delegator] });
  const arrival = open.find(([, , destination]) => destination === source);
  phantoms.redelegationsByDestination.seek(ctx, arrival);
  if (arrival) throw errors.transitiveRedelegation();
}

/** Moves stake at once, and returns the time until which it answers for the source's faults. */
export function redelegate(ctx: StakingContext, key: RedelegationKey, shares: Dec): Time {
  const [delegator, from, to] = key;
  if (from === to) throw errors.selfRedelegation();
  const destination = state.validators.get(ctx, to);
  if (!destination) throw errors.noDestination();
  const pool = poolOf(requireValidator(ctx, from));
  requireSettledSource(ctx, key);
  const open = redelegationEntries(ctx, key).length;
  if (open > 0 && open >= paramsOf(ctx).maxEntries) throw errors.tooManyRedelegations();

  const initialBalance = unbond(ctx, [delegator, from], shares);
  if (initialBalance === 0n) throw errors.tinyRedelegation();
  const sharesDst = delegate(ctx, delegator, destination, initialBalance, pool);

  // Taking an unbonded validator's last shares removes it, and the reference then refuses the whole move.
  const source = requireValidator(ctx, from);
  const { unbondingTime } = paramsOf(ctx);
  if (isUnbonded(source)) return ZERO_TIME;
  const [creationHeight, completionTime] = isBonded(source)
    ? [ctx.block.height, ctx.block.time + unbondingTime]
    : [source.unbondingHeight, source.unbondingTime];

  const unbondingId = nextUnbondingId(ctx);
  const entry = { creationHeight, completionTime, initialBalance, sharesDst, unbondingId, unbondingOnHoldRefCount: 0n };
  saveRedelegation(ctx, key, [...redelegationEntries(ctx, key), entry]);
  indexEntry(ctx, state.redelegationById, unbondingId, key);
  announceUnbonding(ctx, unbondingId);
  queueEntry(ctx, state.redelegationQueue, completionTime, unbondingId, key);
  return completionTime;
}

/** Drops the entries that are finished, keeps the others, and returns the tokens that the finished ones moved. */
export function settleRedelegation(
  ctx: Context,
  key: RedelegationKey,
  entries: readonly Entry[],
  isFinished: (entry: Entry) => boolean,
): bigint {
  const finished = entries.filter(isFinished);
  for (const { unbondingId } of finished) state.redelegationById.delete(ctx, unbondingId);
  saveRedelegation(
    ctx,
    key,
    entries.filter((entry) => !isFinished(entry)),
  );
  return sum(finished.map(({ initialBalance }) => initialBalance));
}

export function completeRedelegations(ctx: StakingContext): void {
  for (const queued of state.redelegationQueue.keys(ctx, { through: [ctx.block.time] })) {
    state.redelegationQueue.delete(ctx, queued);
    const [, , key] = queued;
    const record = state.redelegations.get(ctx, key);
    if (!record) continue; // It ended with an earlier entry.
    const moved = settleRedelegation(ctx, key, record.entries, (entry) => canComplete(ctx, entry));
    ctx.emit("complete_redelegation", {
      amount: formatCoins(bondCoins(ctx, moved)),
      delegator: record.delegatorAddress,
      source_validator: record.validatorSrcAddress,
      destination_validator: record.validatorDstAddress,
    });
  }
}
