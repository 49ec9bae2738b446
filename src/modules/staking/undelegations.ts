import type { UnbondingDelegationEntry as Entry } from "#proto/cosmos/staking";
import { moduleAddress, type OperatorAddress } from "../../crypto/address.ts";
import { formatCoins } from "../../encoding/coins.ts";
import type { Dec } from "../../encoding/dec.ts";
import { sum } from "../../encoding/integer.ts";
import type { Time } from "../../encoding/time.ts";
import { unmetered } from "../../store/collections/map.ts";
import type { Context } from "../framework/context.ts";
import type { StakingContext } from "./context.ts";
import { unbond } from "./delegations.ts";
import { errors } from "./errors.ts";
import { paramsOf } from "./params.ts";
import { bondCoins, moveTokens, NOT_BONDED_POOL, poolOf } from "./pools.ts";
import { type DelegationKey, state } from "./state.ts";
import {
  announceUnbonding,
  canComplete,
  indexEntry,
  nextUnbondingId,
  queueEntry,
  type Unbonding,
} from "./unbonding.ts";
import { requireValidator } from "./validators.ts";

export const undelegationEntries = (ctx: Context, key: DelegationKey): readonly Entry[] =>
  state.undelegations.get(ctx, key)?.entries ?? [];

export const undelegationsFrom = (ctx: Context, operator: OperatorAddress): Unbonding<DelegationKey, Entry>[] =>
  Array.from(state.undelegatorsByValidator.entries(ctx, { prefix: [operator] }), ([[, delegator]]) => {
    const key = [delegator, operator] as const;
    return { key, entries: undelegationEntries(ctx, key) };
  });

/** No entries leave no record. */
export function saveUndelegation(ctx: Context, key: DelegationKey, entries: readonly Entry[]): void {
  const [delegator, operator] = key;
  if (entries.length === 0) {
    state.undelegations.delete(ctx, key);
    state.undelegatorsByValidator.delete(ctx, [operator, delegator]);
    return;
  }
  const delegatorAddress = ctx.addresses.account.format(delegator);
  const validatorAddress = ctx.addresses.operator.format(operator);
  state.undelegations.set(ctx, key, { delegatorAddress, validatorAddress, entries });
  state.undelegatorsByValidator.add(ctx, [operator, delegator]);
}

/** Undelegations of one block share an entry. */
function addEntry(ctx: StakingContext, key: DelegationKey, tokens: bigint, completionTime: Time): void {
  const [unbondingId, creationHeight] = [nextUnbondingId(ctx), ctx.block.height];
  const entries = undelegationEntries(ctx, key);
  const twin = entries.find(
    (entry) => entry.creationHeight === creationHeight && entry.completionTime === completionTime,
  );
  if (twin) {
    const merged = { ...twin, initialBalance: twin.initialBalance + tokens, balance: twin.balance + tokens };
    saveUndelegation(ctx, key, entries.with(entries.indexOf(twin), merged));
  } else {
    const balances = { initialBalance: tokens, balance: tokens };
    const entry = { creationHeight, completionTime, ...balances, unbondingId, unbondingOnHoldRefCount: 0n };
    saveUndelegation(ctx, key, [...entries, entry]);
    indexEntry(ctx, state.undelegationById, unbondingId, key);
    announceUnbonding(ctx, unbondingId);
  }
  queueEntry(ctx, state.undelegationQueue, completionTime, unbondingId, key);
}

export function undelegate(ctx: StakingContext, key: DelegationKey, shares: Dec) {
  const validator = requireValidator(ctx, key[1]);
  if (undelegationEntries(ctx, key).length >= paramsOf(ctx).maxEntries) throw errors.tooManyUndelegations();

  const tokens = unbond(ctx, key, shares);
  moveTokens(ctx, poolOf(validator), NOT_BONDED_POOL, tokens);
  const completionTime = ctx.block.time + paramsOf(ctx).unbondingTime;
  addEntry(ctx, key, tokens, completionTime);
  return { tokens, completionTime };
}

/** Pays out the entries that are finished, and keeps the others. */
export function settleUndelegation(
  ctx: StakingContext,
  key: DelegationKey,
  entries: readonly Entry[],
  isFinished: (entry: Entry) => boolean,
): bigint {
  const finished = entries.filter(isFinished);
  for (const { unbondingId, balance } of finished) {
    // The SDK leaves the id of a cancelled entry in its index.
    state.undelegationById.delete(unmetered(ctx), unbondingId);
    if (balance > 0n) ctx.bank.undelegateCoins(moduleAddress(NOT_BONDED_POOL), key[0], bondCoins(ctx, balance));
  }
  saveUndelegation(
    ctx,
    key,
    entries.filter((entry) => !isFinished(entry)),
  );
  return sum(finished.map(({ balance }) => balance));
}

export function completeUndelegations(ctx: StakingContext): void {
  for (const queued of state.undelegationQueue.keys(ctx, { through: [ctx.block.time] })) {
    state.undelegationQueue.delete(ctx, queued);
    const [, , key] = queued;
    const record = state.undelegations.get(ctx, key);
    if (!record) continue; // It was cancelled, or paid with an earlier entry.
    const paid = settleUndelegation(ctx, key, record.entries, (entry) => canComplete(ctx, entry));
    ctx.emit("complete_unbonding", {
      amount: formatCoins(bondCoins(ctx, paid)),
      validator: record.validatorAddress,
      delegator: record.delegatorAddress,
    });
  }
}
