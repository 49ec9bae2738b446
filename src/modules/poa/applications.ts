import {
  type MsgApproveApplication,
  type MsgCleanupApplications,
  type MsgSubmitApplication,
  type Profile,
  Validator,
  ValidatorState,
} from "#proto/icsd/poa";
import { accountOf } from "../../crypto/address.ts";
import { formatTime } from "../../encoding/time.ts";
import type { Context } from "../framework/context.ts";
import type { PoaContext } from "./context.ts";
import { errors } from "./errors.ts";
import { readAccount, requireOwner } from "./ownership.ts";
import { operatorIn, readOperator, readProfile, signerIn } from "./profile.ts";
import { state } from "./state.ts";
import { addValidator, isMember, members, saveValidator } from "./validators.ts";

function requireVacancy(ctx: Context): void {
  const { maxValidators } = state.params.require(ctx);
  if (members(ctx).length >= maxValidators) throw errors.poolFull(`max_validators is ${maxValidators}`);
}

function refuseTombstoned(ctx: PoaContext, profile: Profile): void {
  const address = signerIn(profile);
  if (ctx.slashing.isTombstoned(address)) throw errors.tombstoned(ctx.addresses.consensus.format(address));
}

/** While evidence can name a key, that key and its operator belong to each other alone. */
export function addApplication(ctx: Context, profile: Profile): void {
  const [operator, address] = [operatorIn(profile), signerIn(profile)];
  const record = state.validators.get(ctx, operator);
  if (record && isMember(record)) throw errors.alreadyValidator(profile.operatorAddress);
  if (state.applications.has(ctx, operator)) throw errors.alreadyApplying(profile.operatorAddress);
  const holder = state.validatorBySigner.get(ctx, address) ?? state.applicantBySigner.get(ctx, address);
  if (holder !== undefined && holder !== operator) {
    throw errors.keyInUse(`it belongs to ${ctx.addresses.operator.format(holder)}`);
  }
  if (record?.forgetTime !== undefined && holder === undefined) {
    throw errors.keyChanged(`apply with the old key, or after ${formatTime(record.forgetTime)}`);
  }
  state.applications.set(ctx, operator, profile);
  state.applicantBySigner.set(ctx, address, operator);
}

export function submitApplication(ctx: PoaContext, message: MsgSubmitApplication): void {
  const sender = readAccount(ctx.addresses, "sender", message.sender);
  const profile = readProfile(ctx.addresses, message.profile);
  const account = accountOf(operatorIn(profile));
  if (sender !== account) {
    throw errors.notOperator(`expected ${ctx.addresses.account.format(account)}, got ${message.sender}`);
  }
  requireVacancy(ctx);
  refuseTombstoned(ctx, profile);
  addApplication(ctx, profile);
  ctx.emit("submit_application", { validator: profile.operatorAddress });
}

/** A former validator comes back out of jail, and with no privileges. */
export function approveApplication(ctx: PoaContext, { sender, operatorAddress }: MsgApproveApplication): void {
  requireOwner(ctx, sender);
  requireVacancy(ctx);
  const operator = readOperator(ctx.addresses, operatorAddress);
  const profile = state.applications.get(ctx, operator);
  if (!profile) throw errors.noApplication(operatorAddress);
  // Evidence against a former validator may have come in since it applied.
  refuseTombstoned(ctx, profile);

  state.applications.delete(ctx, operator);
  state.applicantBySigner.delete(ctx, signerIn(profile));
  const validator = Validator.create({ profile, state: ValidatorState.JOINING });
  if (state.validators.has(ctx, operator)) saveValidator(ctx, validator);
  else addValidator(ctx, validator);
  ctx.emit("approve_application", { validator: profile.operatorAddress });
}

export function cleanupApplications(ctx: Context, { sender }: MsgCleanupApplications): void {
  requireOwner(ctx, sender);
  ctx.emit("cleanup_applications", { count: state.applications.keys(ctx).length });
  state.applications.clear(ctx);
  state.applicantBySigner.clear(ctx);
}
