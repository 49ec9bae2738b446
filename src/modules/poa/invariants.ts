import { ValidatorState } from "#proto/icsd/poa";
import type { Invariant } from "../framework/module.ts";
import type { PoaContext } from "./context.ts";
import { isTermCurrent } from "./history.ts";
import { signerIn } from "./profile.ts";
import { state } from "./state.ts";
import { isEligible, isMember, members, signers } from "./validators.ts";

function* sizeIsBounded(ctx: PoaContext) {
  const [size, { maxValidators }] = [members(ctx).length, state.params.require(ctx)];
  if (signers(ctx).length === 0) yield "no validator has power";
  if (size > maxValidators) yield `the pool has ${size} validators, and may have ${maxValidators}`;
}

function* powerFollowsStanding(ctx: PoaContext) {
  const isAlone = signers(ctx).length === 1 && !members(ctx).some(isEligible);
  for (const validator of state.validators.values(ctx)) {
    const { profile, signing, jailed } = validator;
    if (signing && isAlone) continue;
    const name = profile.operatorAddress;
    if (isMember(validator) && validator.state !== ValidatorState.ACTIVE) yield `${name} is still joining or leaving`;
    else if (signing !== isEligible(validator)) yield `${name} should have ${signing ? "no power" : "power"}`;
    if (!jailed && ctx.slashing.isTombstoned(signerIn(profile))) yield `${name} is tombstoned and not jailed`;
  }
}

function* indexesAgree(ctx: PoaContext) {
  const validators = state.validators.values(ctx).map(({ profile }) => profile);
  const lists = [
    ["validators", validators, state.validatorBySigner],
    ["applications", state.applications.values(ctx), state.applicantBySigner],
  ] as const;
  for (const [list, profiles, index] of lists) {
    const size = index.keys(ctx).length;
    if (size !== profiles.length) yield `there are ${profiles.length} ${list}, and their index has ${size} keys`;
    for (const profile of profiles) {
      const holders = [index.get(ctx, signerIn(profile)), state.validatorBySigner.get(ctx, signerIn(profile))];
      const [indexed, onPool = indexed] = holders.map((holder) => holder && ctx.addresses.operator.format(holder));
      const name = profile.operatorAddress;
      if (indexed !== name || onPool !== name) yield `among the ${list}, the key of ${name} does not lead back to it`;
    }
  }
}

function* formerAreQueued(ctx: PoaContext) {
  const queued = new Map(state.forgetQueue.keys(ctx).map(([time, operator]) => [operator, time]));
  for (const [operator, validator] of state.validators.entries(ctx)) {
    const { forgetTime, profile } = validator;
    if (queued.get(operator) !== forgetTime || isMember(validator) !== (forgetTime === undefined)) {
      yield `the queue of former validators disagrees with the record of ${profile.operatorAddress}`;
    }
    queued.delete(operator);
  }
  for (const operator of queued.keys()) yield `${ctx.addresses.operator.format(operator)} is queued, and has no record`;
}

function* historyIsCurrent(ctx: PoaContext) {
  if (!isTermCurrent(ctx, ctx.block.height + 1n))
    yield "the next block's entry would not have the validators with power";
}

export const invariants: Readonly<Record<string, Invariant<PoaContext>>> = {
  "the pool is neither empty nor over its limit": sizeIsBounded,
  "power goes to the active validators that are not jailed": powerFollowsStanding,
  "a key leads to its one holder": indexesAgree,
  "every former validator is queued to be forgotten": formerAreQueued,
  "history follows the set": historyIsCurrent,
};
