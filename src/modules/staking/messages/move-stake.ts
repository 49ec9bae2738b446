import type {
  MsgBeginRedelegate,
  MsgBeginRedelegateResponse,
  MsgDelegate,
  MsgUndelegate,
  MsgUndelegateResponse,
} from "#proto/cosmos/staking";
import { formatCoin } from "../../../encoding/coins.ts";
import { formatTimeToSecond } from "../../../encoding/time.ts";
import type { StakingContext } from "../context.ts";
import { delegate, sharesToUnbond } from "../delegations.ts";
import { redelegate } from "../redelegations.ts";
import { undelegate } from "../undelegations.ts";
import { requireValidator } from "../validators.ts";
import { readDelegator, readOperator, requireBondDenom, requirePositive } from "./fields.ts";

export function delegateStake(ctx: StakingContext, { delegatorAddress, validatorAddress, amount }: MsgDelegate): void {
  const operator = readOperator(ctx, validatorAddress);
  const delegator = readDelegator(ctx, delegatorAddress);
  requirePositive(amount, "invalid delegation amount");
  const validator = requireValidator(ctx, operator);
  requireBondDenom(ctx, amount);

  const shares = delegate(ctx, delegator, validator, amount.amount, "account");
  ctx.emit("delegate", {
    validator: validatorAddress,
    delegator: delegatorAddress,
    amount: formatCoin(amount),
    new_shares: shares.toString(),
  });
}

export function undelegateStake(ctx: StakingContext, message: MsgUndelegate): MsgUndelegateResponse {
  const operator = readOperator(ctx, message.validatorAddress);
  const delegator = readDelegator(ctx, message.delegatorAddress);
  requirePositive(message.amount, "invalid shares amount");
  const shares = sharesToUnbond(ctx, [delegator, operator], message.amount.amount);
  requireBondDenom(ctx, message.amount);

  const { tokens, completionTime } = undelegate(ctx, [delegator, operator], shares);
  const amount = { denom: message.amount.denom, amount: tokens };
  ctx.emit("unbond", {
    validator: message.validatorAddress,
    delegator: message.delegatorAddress,
    amount: formatCoin(amount),
    completion_time: formatTimeToSecond(completionTime),
  });
  return { completionTime, amount };
}

export function redelegateStake(ctx: StakingContext, message: MsgBeginRedelegate): MsgBeginRedelegateResponse {
  const source = readOperator(ctx, message.validatorSrcAddress, "source validator");
  const destination = readOperator(ctx, message.validatorDstAddress, "destination validator");
  const delegator = readDelegator(ctx, message.delegatorAddress);
  requirePositive(message.amount, "invalid shares amount");
  const shares = sharesToUnbond(ctx, [delegator, source], message.amount.amount);
  requireBondDenom(ctx, message.amount);

  const completionTime = redelegate(ctx, [delegator, source, destination], shares);
  ctx.emit("redelegate", {
    source_validator: message.validatorSrcAddress,
    destination_validator: message.validatorDstAddress,
    amount: formatCoin(message.amount),
    completion_time: formatTimeToSecond(completionTime),
  });
  return { completionTime };
}
