import type { AccountAddress, ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Dec } from "../../encoding/dec.ts";
import { type DistributionContext, requireValidator } from "./context.ts";
import { closeBooks, payRewards } from "./payouts.ts";
import { closePeriod, holdPeriod, openFirstPeriod } from "./periods.ts";
import { requireStake, startEarning } from "./rewards.ts";
import { state } from "./state.ts";

/** Staking calls these, so that a period ends before any change to a validator's stake. */
export const distributionHooks = {
  afterValidatorCreated(ctx: DistributionContext, operator: OperatorAddress): void {
    openFirstPeriod(ctx, requireValidator(ctx, operator).operator);
  },

  afterValidatorRemoved(ctx: DistributionContext, _: ConsensusAddress, operator: OperatorAddress): void {
    closeBooks(ctx, operator);
  },

  beforeDelegationCreated(ctx: DistributionContext, _: AccountAddress, operator: OperatorAddress): void {
    closePeriod(ctx, operator, requireValidator(ctx, operator).tokens);
  },

  beforeDelegationSharesModified(ctx: DistributionContext, delegator: AccountAddress, operator: OperatorAddress): void {
    payRewards(ctx, requireStake(ctx, delegator, operator));
  },

  afterDelegationModified: startEarning,

  beforeValidatorSlashed(ctx: DistributionContext, operator: OperatorAddress, fraction: Dec): void {
    const period = closePeriod(ctx, operator, requireValidator(ctx, operator).tokens);
    holdPeriod(ctx, operator, period);
    state.slashes.set(ctx, [operator, ctx.block.height, period], { validatorPeriod: period, fraction });
  },
};
