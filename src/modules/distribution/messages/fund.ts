import type { MsgDepositValidatorRewardsPool, MsgFundCommunityPool } from "#proto/cosmos/distribution";
import { toDecCoins } from "../../../encoding/dec-coins.ts";
import { readAddress } from "../../framework/addresses.ts";
import { allocateToValidator } from "../allocation.ts";
import { fundCommunityPool, requireAmount } from "../community-pool.ts";
import { DISTRIBUTION, type DistributionContext } from "../context.ts";

export function donateToCommunityPool(ctx: DistributionContext, { depositor, amount }: MsgFundCommunityPool): void {
  const from = readAddress(ctx.addresses.account, "depositor", depositor);
  requireAmount(amount);
  fundCommunityPool(ctx, amount, from);
}

export function depositValidatorRewardsPool(ctx: DistributionContext, message: MsgDepositValidatorRewardsPool): void {
  ctx.bank.sendToModule(ctx.addresses.account.parse(message.depositor), DISTRIBUTION, message.amount);
  allocateToValidator(ctx, ctx.addresses.operator.parse(message.validatorAddress), toDecCoins(message.amount));
}
