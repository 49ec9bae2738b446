import { Commission, type MsgEditValidator } from "#proto/cosmos/staking";
import { Dec } from "../../../encoding/dec.ts";
import { formatProtoText } from "../../../encoding/protobuf/text.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import type { Context } from "../../framework/context.ts";
import { changeCommission } from "../commission.ts";
import { editDescription, requireDescription } from "../description.ts";
import { errors } from "../errors.ts";
import { paramsOf } from "../params.ts";
import { state } from "../state.ts";
import type { Validator } from "../validator.ts";
import { changeValidator, requireValidator } from "../validators.ts";
import { readOperator, requirePositiveMinimum } from "./fields.ts";

function requireAllowedRate(ctx: Context, rate: Dec): void {
  if (rate.isNegative() || rate.gt(Dec.ONE)) {
    throw sdkErrors.invalidRequest("commission rate must be between 0 and 1 (inclusive)");
  }
  const minimum = paramsOf(ctx).minCommissionRate;
  if (rate.lt(minimum)) {
    throw sdkErrors.invalidRequest(`commission rate cannot be less than the min commission rate ${minimum}`);
  }
}

function raiseMinimum(validator: Validator, minimum: bigint | undefined): bigint {
  if (minimum === undefined) return validator.minSelfDelegation;
  if (minimum <= validator.minSelfDelegation) throw errors.minSelfDelegationDecreased();
  // The reference compares with all the validator's tokens, not with the operator's own.
  if (minimum > validator.tokens) throw errors.selfDelegationBelowMinimum();
  return minimum;
}

export function editValidator(ctx: Context, message: MsgEditValidator): void {
  const { commissionRate: rate, minSelfDelegation: minimum } = message;
  const operator = readOperator(ctx, message.validatorAddress);
  requireDescription(message.description);
  if (minimum !== undefined) requirePositiveMinimum(minimum);
  if (rate) requireAllowedRate(ctx, rate);

  const validator = requireValidator(ctx, operator);
  const description = editDescription(validator.description, message.description);
  const commission = rate ? changeCommission(validator.commission, rate, ctx.block.time) : validator.commission;
  if (rate) state.params.reread(ctx);
  const minSelfDelegation = raiseMinimum(validator, minimum);
  changeValidator(ctx, validator, { description, commission, minSelfDelegation });
  ctx.emit("edit_validator", {
    commission_rate: formatProtoText(Commission, commission),
    min_self_delegation: minSelfDelegation,
  });
}
