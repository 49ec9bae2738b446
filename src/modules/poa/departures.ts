import { type MsgKick, type MsgLeave, ValidatorState } from "#proto/icsd/poa";
import type { Upcoming } from "#proto/icsd/upcoming";
import { type OperatorAddress, operatorOf } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { PoaContext } from "./context.ts";
import { errors } from "./errors.ts";
import { readAccount, requireOwner } from "./ownership.ts";
import { operatorIn, readOperator } from "./profile.ts";
import { state } from "./state.ts";
import { isEligible, members, removeValidator, requireMember, saveValidator } from "./validators.ts";

function beginLeaving(ctx: Context, operator: OperatorAddress, eventType: string): void {
  const validator = requireMember(ctx, operator);
  const name = validator.profile.operatorAddress;
  if (validator.state !== ValidatorState.ACTIVE) {
    throw errors.notActive(`${name} is ${validator.state === ValidatorState.JOINING ? "joining" : "leaving"}`);
  }
  const hasSuccessor = members(ctx).some((other) => isEligible(other) && operatorIn(other.profile) !== operator);
  if (validator.signing && !hasSuccessor) throw errors.lastValidator(`without ${name}, nobody would sign blocks`);
  saveValidator(ctx, { ...validator, state: ValidatorState.LEAVING });
  ctx.emit(eventType, { validator: name });
}

export function kick(ctx: Context, { sender, operatorAddress }: MsgKick): void {
  requireOwner(ctx, sender);
  beginLeaving(ctx, readOperator(ctx.addresses, operatorAddress), "kick");
}

export function leave(ctx: Context, { sender }: MsgLeave): void {
  beginLeaving(ctx, operatorOf(readAccount(ctx.addresses, "sender", sender)), "leave");
}

export function forgetFormerValidators(ctx: PoaContext): void {
  for (const key of state.forgetQueue.keys(ctx, { through: [ctx.block.time] })) {
    const [, operator] = key;
    state.forgetQueue.delete(ctx, key);
    skipOnFailure(ctx, `forgetting ${ctx.addresses.operator.format(operator)}`, () => removeValidator(ctx, operator));
  }
}

export function* upcoming(ctx: Context): Generator<Upcoming> {
  const [head] = state.forgetQueue.first(ctx) ?? [];
  if (!head) return;
  const [time, operator] = head;
  const { moniker } = state.validators.require(ctx, operator).profile.description;
  yield { time, kind: "unbonding", description: `former validator ${moniker} is forgotten` };
}
