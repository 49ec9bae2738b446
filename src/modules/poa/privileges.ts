// A privilege is a label that the owner gives to validators. Its meaning is up to whatever reads it.

import type { MsgAddPrivilege, MsgRemovePrivilege, Validator } from "#proto/icsd/poa";
import { firstRepeat } from "../../structures/lists.ts";
import type { Context } from "../framework/context.ts";
import { errors } from "./errors.ts";
import { requireOwner } from "./ownership.ts";
import { readOperator } from "./profile.ts";
import { requireMember, saveValidator } from "./validators.ts";

export function validatePrivilege(privilege: string): void {
  if (privilege === "") throw errors.noPrivilege();
  if (!/^[\w.:-]{1,64}$/.test(privilege)) throw errors.invalidPrivilege("expected up to 64 of A-Z a-z 0-9 _ . : -");
}

function namedValidators(ctx: Context, message: MsgAddPrivilege | MsgRemovePrivilege): Validator[] {
  requireOwner(ctx, message.sender);
  validatePrivilege(message.privilege);
  const operators = message.operatorAddresses.map((text) => readOperator(ctx.addresses, text));
  if (operators.length === 0) throw errors.noOperators();
  const repeated = firstRepeat(operators);
  if (repeated) throw errors.repeatedOperator(ctx.addresses.operator.format(repeated));
  return operators.map((operator) => requireMember(ctx, operator));
}

export function addPrivilege(ctx: Context, message: MsgAddPrivilege): void {
  const { privilege } = message;
  for (const validator of namedValidators(ctx, message)) {
    const { profile, privileges } = validator;
    if (privileges.includes(privilege)) throw errors.hasPrivilege(profile.operatorAddress);
    saveValidator(ctx, { ...validator, privileges: [...privileges, privilege].sort() });
    ctx.emit("add_privilege", { validator: profile.operatorAddress, privilege });
  }
}

export function removePrivilege(ctx: Context, message: MsgRemovePrivilege): void {
  const { privilege } = message;
  for (const validator of namedValidators(ctx, message)) {
    const { profile, privileges } = validator;
    if (!privileges.includes(privilege)) throw errors.lacksPrivilege(profile.operatorAddress);
    saveValidator(ctx, { ...validator, privileges: privileges.filter((held) => held !== privilege) });
    ctx.emit("remove_privilege", { validator: profile.operatorAddress, privilege });
  }
}
