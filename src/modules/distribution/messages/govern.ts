import type { MsgCommunityPoolSpend, MsgUpdateParams } from "#proto/cosmos/distribution";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { readAddress } from "../../framework/addresses.ts";
import { requireAuthority } from "../../framework/authority.ts";
import { requireAmount, spendFromCommunityPool } from "../community-pool.ts";
import type { DistributionContext } from "../context.ts";
import { validateParams } from "../params.ts";
import { state } from "../state.ts";

function requireGovernance(ctx: DistributionContext, authority: string): void {
  readAddress(ctx.addresses.account, "authority", authority);
  requireAuthority(ctx, authority);
}

export function updateParams(ctx: DistributionContext, { authority, params }: MsgUpdateParams): void {
  requireGovernance(ctx, authority);
  if (!params.baseProposerReward.isZero() || !params.bonusProposerReward.isZero()) {
    throw sdkErrors.invalidRequest("cannot update base or bonus proposer reward because these are deprecated fields");
  }
  validateParams(params);
  state.params.set(ctx, params);
}

export function communityPoolSpend(ctx: DistributionContext, message: MsgCommunityPoolSpend): void {
  requireGovernance(ctx, message.authority);
  requireAmount(message.amount);
  const recipient = ctx.addresses.account.parse(message.recipient);
  if (ctx.bank.isBlocked(recipient)) {
    throw sdkErrors.unauthorized(`${message.recipient} is not allowed to receive external funds`);
  }
  spendFromCommunityPool(ctx, message.amount, recipient);
}
