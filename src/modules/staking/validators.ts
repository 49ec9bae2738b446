import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import { MAX_INT64 } from "../../encoding/integer.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import type { Context } from "../framework/context.ts";
import type { StakingContext } from "./context.ts";
import { errors } from "./errors.ts";
import { rememberValidator } from "./history.ts";
import { paramsOf } from "./params.ts";
import { advanceRevision, perRevision } from "./revision.ts";
import { powerOfTokens, type Stake } from "./shares.ts";
import { state } from "./state.ts";
import { isBonded, isUnbonded, type Validator } from "./validator.ts";

export function requireValidator(ctx: StoreContext, operator: OperatorAddress): Validator {
  const validator = state.validators.get(ctx, operator);
  if (!validator) throw errors.noValidator();
  return validator;
}

/** Every block asks for each of its voters, twice. */
export const validatorByConsensusAddress = perRevision((ctx, address: ConsensusAddress): Validator | undefined => {
  const operator = state.operatorByConsensusAddress.get(ctx, address);
  return operator && state.validators.get(ctx, operator);
});

/** More power comes first, then the longer address, then the lower one. */
export const rankOf = ({ tokens, operator }: Validator) =>
  [MAX_INT64 - powerOfTokens(tokens), 255 - operator.length / 2, operator] as const;

/** Those that are not jailed, strongest first. */
export function* rankedValidators(ctx: StoreContext): Generator<Validator> {
  for (const [[, , operator]] of state.ranking.entries(ctx)) yield state.validators.require(ctx, operator);
}

/** Strongest first, by present stake. One that was jailed in this block is left out already. */
export const bondedValidators = perRevision((ctx): readonly Validator[] => {
  const { maxValidators } = paramsOf(ctx);
  const bonded: Validator[] = [];
  for (const [[, , operator]] of state.ranking.entries(ctx)) {
    if (bonded.length === maxValidators) break;
    const validator = state.validators.require(ctx, operator);
    if (isBonded(validator)) bonded.push(validator);
  }
  return bonded;
});

export function addValidator(ctx: StoreContext, validator: Validator): void {
  state.validators.set(ctx, validator.operator, validator);
  state.operatorByConsensusAddress.set(ctx, validator.consensusAddress, validator.operator);
  if (!validator.jailed) state.ranking.add(ctx, rankOf(validator));
  advanceRevision(ctx);
}

/** Every change to a validator goes through here, which keeps the history in step. */
function save(ctx: Context, before: Validator, changes: Partial<Validator>): Validator {
  const after = { ...before, ...changes };
  state.validators.set(ctx, after.operator, after);
  if (isBonded(before) || isBonded(after)) rememberValidator(ctx, before);
  advanceRevision(ctx);
  return after;
}

/** For what has no bearing on the ranking. */
export const changeValidator: (
  ctx: Context,
  before: Validator,
  changes: Partial<Omit<Validator, keyof Stake | "jailed">>,
) => Validator = save;

export function changeStake(ctx: Context, before: Validator, stake: Partial<Stake>): Validator {
  state.ranking.delete(ctx, rankOf(before));
  const after = save(ctx, before, stake);
  if (!after.jailed) state.ranking.add(ctx, rankOf(after));
  return after;
}

export function setJailed(ctx: Context, validator: Validator, jailed: boolean): void {
  save(ctx, validator, { jailed });
  if (jailed) state.ranking.delete(ctx, rankOf(validator));
  else state.ranking.add(ctx, rankOf(validator));
}

/** A validator lasts for as long as it has a delegator or can still be slashed. */
export function removeIfAbandoned(ctx: StakingContext, validator: Validator): void {
  if (!isUnbonded(validator) || !validator.delegatorShares.isZero()) return;
  state.validators.reread(ctx, validator.operator);
  state.validators.delete(ctx, validator.operator);
  state.operatorByConsensusAddress.delete(ctx, validator.consensusAddress);
  state.ranking.delete(ctx, rankOf(validator));
  advanceRevision(ctx);
  for (const hooks of ctx.stakingHooks) hooks.afterValidatorRemoved?.(validator.consensusAddress, validator.operator);
}

function requireSigner(ctx: Context, address: ConsensusAddress): Validator {
  const validator = validatorByConsensusAddress(ctx, address);
  if (!validator) throw errors.noValidator(ctx.addresses.consensus.format(address));
  return validator;
}

/** It leaves the bonded set when the block ends. */
export function jail(ctx: Context, address: ConsensusAddress): void {
  const validator = requireSigner(ctx, address);
  if (validator.jailed) {
    throw errors.validatorJailed(`cannot jail already jailed validator, validator: ${validator.operatorAddress}`);
  }
  setJailed(ctx, validator, true);
}

export function unjail(ctx: Context, address: ConsensusAddress): void {
  const validator = requireSigner(ctx, address);
  if (!validator.jailed) {
    throw new Error(`cannot unjail already unjailed validator, validator: ${validator.operatorAddress}`);
  }
  setJailed(ctx, validator, false);
}
