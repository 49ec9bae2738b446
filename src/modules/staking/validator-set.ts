import { BondStatus } from "#proto/cosmos/staking";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { sum } from "../../encoding/integer.ts";
import type { StakingContext } from "./context.ts";
import { paramsOf } from "./params.ts";
import { BONDED_POOL, moveTokens, NOT_BONDED_POOL } from "./pools.ts";
import { currentRevision } from "./revision.ts";
import { powerOfTokens } from "./shares.ts";
import { state } from "./state.ts";
import { announceUnbonding, nextUnbondingId } from "./unbonding.ts";
import { isBonded, type Validator } from "./validator.ts";
import { changeValidator, rankedValidators, removeIfAbandoned } from "./validators.ts";

export const queueKeyOf = ({ unbondingTime, unbondingHeight, operator }: Validator) =>
  [unbondingTime, unbondingHeight, operator] as const;

function strongestValidators(ctx: StakingContext): Validator[] {
  const { maxValidators } = paramsOf(ctx);
  const chosen: Validator[] = [];
  for (const validator of rankedValidators(ctx)) {
    if (powerOfTokens(validator.tokens) === 0n || chosen.push(validator) === maxValidators) break;
  }
  return chosen;
}

function bond(ctx: StakingContext, validator: Validator): void {
  changeValidator(ctx, validator, { status: BondStatus.BONDED });
  state.validatorQueue.delete(ctx, queueKeyOf(validator));
  for (const hooks of ctx.stakingHooks) hooks.afterValidatorBonded?.(validator.consensusAddress, validator.operator);
}

function beginUnbonding(ctx: StakingContext, validator: Validator): void {
  const id = nextUnbondingId(ctx);
  const unbonding = changeValidator(ctx, validator, {
    status: BondStatus.UNBONDING,
    unbondingTime: ctx.block.time + paramsOf(ctx).unbondingTime,
    unbondingHeight: ctx.block.height,
    unbondingIds: [...validator.unbondingIds, id],
  });
  state.validatorQueue.add(ctx, queueKeyOf(unbonding));
  state.validatorByUnbondingId.set(ctx, id, validator.operator);
  announceUnbonding(ctx, id);
}

function replaceBondedSet(ctx: StakingContext, chosen: readonly Validator[]): ValidatorUpdate[] {
  const updates: ValidatorUpdate[] = [];
  const leaving = new Map(state.lastPowers.entries(ctx));
  let newlyBondedTokens = 0n;
  for (const validator of chosen) {
    if (!isBonded(validator)) {
      bond(ctx, validator);
      newlyBondedTokens += validator.tokens;
    }
    const power = powerOfTokens(validator.tokens);
    if (leaving.get(validator.operator) !== power) {
      state.lastPowers.set(ctx, validator.operator, power);
      updates.push({ pubKey: validator.consensusKey, power });
    }
    leaving.delete(validator.operator);
  }
  for (const operator of [...leaving.keys()].sort()) {
    const validator = state.validators.require(ctx, operator);
    beginUnbonding(ctx, validator);
    newlyBondedTokens -= validator.tokens;
    state.lastPowers.delete(ctx, operator);
    updates.push({ pubKey: validator.consensusKey, power: 0n });
  }
  if (newlyBondedTokens > 0n) moveTokens(ctx, NOT_BONDED_POOL, BONDED_POOL, newlyBondedTokens);
  if (newlyBondedTokens < 0n) moveTokens(ctx, BONDED_POOL, NOT_BONDED_POOL, -newlyBondedTokens);
  return updates;
}

/** Bonds the strongest `max_validators`, starts to unbond the rest, and returns the powers that changed. */
export function updateValidatorSet(ctx: StakingContext): ValidatorUpdate[] {
  if (state.settledRevision.get(ctx) === currentRevision(ctx).number) return [];
  const chosen = strongestValidators(ctx);
  const updates = replaceBondedSet(ctx, chosen);
  if (updates.length > 0) state.lastTotalPower.set(ctx, sum(chosen.map(({ tokens }) => powerOfTokens(tokens))));
  state.settledRevision.set(ctx, currentRevision(ctx).number);
  return updates;
}

export function completeValidatorUnbondings(ctx: StakingContext): void {
  for (const key of state.validatorQueue.keys(ctx, { through: [ctx.block.time] })) {
    const [, height, operator] = key;
    const validator = state.validators.require(ctx, operator);
    if (height > ctx.block.height || validator.unbondingOnHoldRefCount > 0n) continue;
    // The record goes on listing these ids, as the reference's does.
    for (const id of validator.unbondingIds) state.validatorByUnbondingId.delete(ctx, id);
    state.validatorQueue.delete(ctx, key);
    removeIfAbandoned(ctx, changeValidator(ctx, validator, { status: BondStatus.UNBONDED }));
  }
}
