import type { StakingContext } from "./context.ts";
import { errors } from "./errors.ts";
import { redelegationEntries, settleRedelegation } from "./redelegations.ts";
import { state } from "./state.ts";
import { canComplete, type UnbondingEntry } from "./unbonding.ts";
import { settleUndelegation, undelegationEntries } from "./undelegations.ts";
import { changeValidator, requireValidator } from "./validators.ts";

function changeHolds(ctx: StakingContext, id: bigint, change: bigint): void {
  function recount(held: { readonly unbondingOnHoldRefCount: bigint }) {
    const unbondingOnHoldRefCount = held.unbondingOnHoldRefCount + change;
    if (unbondingOnHoldRefCount < 0n) throw errors.notOnHold(`unbonding ${id}`);
    return { unbondingOnHoldRefCount };
  }
  const recountEntry = <E extends UnbondingEntry>(entry: E): E =>
    entry.unbondingId === id ? { ...entry, ...recount(entry) } : entry;
  const isFinished = (entry: UnbondingEntry) => entry.unbondingId === id && canComplete(ctx, entry);

  const undelegation = state.undelegationById.get(ctx, id);
  const redelegation = state.redelegationById.get(ctx, id);
  const operator = state.validatorByUnbondingId.get(ctx, id);
  if (undelegation) {
    settleUndelegation(ctx, undelegation, undelegationEntries(ctx, undelegation).map(recountEntry), isFinished);
  } else if (redelegation) {
    settleRedelegation(ctx, redelegation, redelegationEntries(ctx, redelegation).map(recountEntry), isFinished);
  } else if (operator) {
    const validator = requireValidator(ctx, operator);
    changeValidator(ctx, validator, recount(validator));
  } else {
    throw errors.noUnbonding(`unbonding ${id}`);
  }
}

/** `undefined` for an unbonding that has ended or was cancelled. */
export function countHolds(ctx: StakingContext, id: bigint): bigint | undefined {
  const operator = state.validatorByUnbondingId.get(ctx, id);
  if (operator) return requireValidator(ctx, operator).unbondingOnHoldRefCount;
  const [undelegation, redelegation] = [state.undelegationById.get(ctx, id), state.redelegationById.get(ctx, id)];
  const entries: readonly UnbondingEntry[] = [
    ...(undelegation ? undelegationEntries(ctx, undelegation) : []),
    ...(redelegation ? redelegationEntries(ctx, redelegation) : []),
  ];
  return entries.find(({ unbondingId }) => unbondingId === id)?.unbondingOnHoldRefCount;
}

/** Keeps an unbonding from ending, and so open to slashing, until each hold on it is released. */
export const holdUnbonding = (ctx: StakingContext, id: bigint): void => changeHolds(ctx, id, 1n);

/** With its last hold gone, an overdue entry ends at once, and an overdue validator when a block next ends. */
export const releaseUnbonding = (ctx: StakingContext, id: bigint): void => changeHolds(ctx, id, -1n);
