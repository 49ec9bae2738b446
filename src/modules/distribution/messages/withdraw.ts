import type {
  MsgSetWithdrawAddress,
  MsgWithdrawDelegatorReward,
  MsgWithdrawValidatorCommission,
} from "#proto/cosmos/distribution";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { readAddress } from "../../framework/addresses.ts";
import type { DistributionContext } from "../context.ts";
import { errors } from "../errors.ts";
import { payCommission, payRewards } from "../payouts.ts";
import { requireStake, startEarning } from "../rewards.ts";
import { state } from "../state.ts";

export function setWithdrawAddress(ctx: DistributionContext, message: MsgSetWithdrawAddress): void {
  const { account } = ctx.addresses;
  const delegator = readAddress(account, "delegator", message.delegatorAddress);
  const recipient = readAddress(account, "withdraw", message.withdrawAddress);
  if (ctx.bank.isBlocked(recipient)) {
    throw sdkErrors.unauthorized(`${account.format(recipient)} is not allowed to receive external funds`);
  }
  if (!state.params.require(ctx).withdrawAddrEnabled) throw errors.withdrawAddressDisabled();
  ctx.emit("set_withdraw_address", { withdraw_address: account.format(recipient) });
  state.withdrawAddresses.set(ctx, delegator, recipient);
}

export function withdrawDelegatorReward(ctx: DistributionContext, message: MsgWithdrawDelegatorReward) {
  const operator = readAddress(ctx.addresses.operator, "validator", message.validatorAddress);
  const delegator = readAddress(ctx.addresses.account, "delegator", message.delegatorAddress);
  const amount = payRewards(ctx, requireStake(ctx, delegator, operator));
  startEarning(ctx, delegator, operator);
  return { amount };
}

export function withdrawValidatorCommission(ctx: DistributionContext, message: MsgWithdrawValidatorCommission) {
  return { amount: payCommission(ctx, readAddress(ctx.addresses.operator, "validator", message.validatorAddress)) };
}
