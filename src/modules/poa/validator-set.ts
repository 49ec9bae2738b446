import { type Validator, ValidatorState } from "#proto/icsd/poa";
import type { Context } from "../framework/context.ts";
import type { PoaContext } from "./context.ts";
import { signerIn } from "./profile.ts";
import { state } from "./state.ts";
import { isEligible, members, saveValidator } from "./validators.ts";

const { ACTIVE, LEAVING, FORMER } = ValidatorState;

/** Consensus cannot go on with nobody. So when all are jailed, one keeps its power until another can take over. */
function nextSigners(pool: readonly Validator[]): Validator[] {
  const eligible = pool.filter(isEligible);
  if (eligible.length > 0) return eligible;
  const present = pool.filter(({ signing }) => signing);
  const staying = present.filter(({ state }) => state !== LEAVING);
  return [...staying, ...present].slice(0, 1);
}

function settled(ctx: Context, validator: Validator, signing: boolean): Validator {
  if (validator.state !== LEAVING) return { ...validator, state: ACTIVE, signing };
  if (signing) return validator;
  const forgetTime = ctx.block.time + state.params.require(ctx).unbondingTime;
  return { ...validator, state: FORMER, signing, privileges: [], forgetTime };
}

/** Makes the block's approvals, departures and jailings take effect. Says whether anybody's power changed. */
export function updateValidatorSet(ctx: PoaContext): boolean {
  const pool = members(ctx);
  const chosen = new Set(nextSigners(pool));
  for (const validator of pool) {
    const signing = chosen.has(validator);
    if (validator.state !== ACTIVE || validator.signing !== signing)
      saveValidator(ctx, settled(ctx, validator, signing));
    if (signing && !validator.signing) startSigning(ctx, validator);
  }
  return pool.some((validator) => validator.signing !== chosen.has(validator));
}

export function startSigning(ctx: PoaContext, { profile }: Validator): void {
  for (const hooks of ctx.poolHooks) hooks.afterValidatorBonded?.(signerIn(profile));
}
