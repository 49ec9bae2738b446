import { type Validator, ValidatorState } from "#proto/icsd/poa";
import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";
import type { PoaContext } from "./context.ts";
import { errors } from "./errors.ts";
import { operatorIn, signerIn } from "./profile.ts";
import { state } from "./state.ts";

export const isMember = (validator: Validator): boolean => validator.state !== ValidatorState.FORMER;

/** Whether it has a claim to power when the block ends. */
export const isEligible = ({ state, jailed }: Validator): boolean =>
  !jailed && (state === ValidatorState.JOINING || state === ValidatorState.ACTIVE);

/** Those that are joining, active or leaving, by operator address. */
export const members = (ctx: Context): Validator[] => state.validators.values(ctx).filter(isMember);

/** As of the last block's end. */
export const signers = (ctx: Context): Validator[] => state.validators.values(ctx).filter(({ signing }) => signing);

/** It may be a former one. */
export function validatorBySigner(ctx: Context, address: ConsensusAddress): Validator | undefined {
  const operator = state.validatorBySigner.get(ctx, address);
  return operator && state.validators.get(ctx, operator);
}

export function requireMember(ctx: Context, operator: OperatorAddress): Validator {
  const validator = state.validators.get(ctx, operator);
  if (!validator || !isMember(validator)) throw errors.noValidator(ctx.addresses.operator.format(operator));
  return validator;
}

/** Every write of a record goes through here, which keeps the queue in step. Its key never changes. */
export function saveValidator(ctx: Context, validator: Validator): void {
  const operator = operatorIn(validator.profile);
  const queued = state.validators.get(ctx, operator)?.forgetTime;
  if (queued !== undefined) state.forgetQueue.delete(ctx, [queued, operator]);
  if (validator.forgetTime !== undefined) state.forgetQueue.add(ctx, [validator.forgetTime, operator]);
  state.validators.set(ctx, operator, validator);
}

export function addValidator(ctx: PoaContext, validator: Validator): void {
  const operator = operatorIn(validator.profile);
  saveValidator(ctx, validator);
  state.validatorBySigner.set(ctx, signerIn(validator.profile), operator);
  for (const hooks of ctx.poolHooks) hooks.afterValidatorCreated?.(operator);
}

export function removeValidator(ctx: PoaContext, operator: OperatorAddress): void {
  const address = signerIn(state.validators.require(ctx, operator).profile);
  for (const hooks of ctx.poolHooks) hooks.beforeValidatorRemoved?.(operator);
  state.validators.delete(ctx, operator);
  state.validatorBySigner.delete(ctx, address);
  for (const hooks of ctx.poolHooks) hooks.afterValidatorRemoved?.(address, operator);
}
