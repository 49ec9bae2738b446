import type { MsgDepositValidatorRewardsPool, MsgFundCommunityPool } from "#proto/cosmos/distribution";
import { addDecCoins, toDecCoins } from "../../../encoding/dec-coins.ts";
import { attempt } from "../../../errors/attempt.ts";
import { readAddress } from "../../framework/addresses.ts";
import { allocateTo } from "../allocation.ts";
import { fundCommunityPool, requireAmount } from "../community-pool.ts";
import { DISTRIBUTION, type DistributionContext, requireValidator, type Validator } from "../context.ts";
import { ledgers } from "../ledgers.ts";
import { earnedPerToken } from "../periods.ts";

export function donateToCommunityPool(ctx: DistributionContext, { depositor, amount }: MsgFundCommunityPool): void {
  const from = readAddress(ctx.addresses.account, "depositor", depositor);
  requireAmount(amount);
  fundCommunityPool(ctx, amount, from);
}

/** A sum that overflows when the period closes would lock every delegation to the validator. */
function requireRoom(ctx: DistributionContext, { operator, tokens }: Validator): void {
  if (tokens === 0n) return;
  const { period, rewards } = ledgers.current.get(ctx, operator);
  const earned = earnedPerToken(ctx, operator, period - 1n);
  if (earned.length === 0 || attempt(() => addDecCoins(earned, rewards))) return;
  throw new Error("unable to deposit coins: deposit is too large: Int overflow");
}

export function depositValidatorRewardsPool(ctx: DistributionContext, message: MsgDepositValidatorRewardsPool): void {
  ctx.bank.sendToModule(ctx.addresses.account.parse(message.depositor), DISTRIBUTION, message.amount);
  const operator = ctx.addresses.operator.parse(message.validatorAddress);
  const validator = requireValidator(ctx, operator);
  allocateTo(ctx, validator, toDecCoins(message.amount));
  if (ctx.sdk === "0.53") requireRoom(ctx, validator);
}
