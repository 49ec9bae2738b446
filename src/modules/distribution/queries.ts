import { Query } from "#proto/cosmos/distribution";
import { type AccountAddress, accountOf, type OperatorAddress } from "../../crypto/address.ts";
import { addDecCoins } from "../../encoding/dec-coins.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { invalidArgument } from "../framework/status.ts";
import { communityPool } from "./community-pool.ts";
import { type DistributionContext, requireValidator } from "./context.ts";
import { earningsOf } from "./earnings.ts";
import { withdrawAddressOf } from "./payouts.ts";
import { requireStake, unpaidRewards } from "./rewards.ts";
import { state } from "./state.ts";

function requireGiven(role: string, address: string): string {
  if (address === "") throw invalidArgument(`empty ${role} address`);
  return address;
}

const readDelegator = (ctx: DistributionContext, address: string): AccountAddress =>
  ctx.addresses.account.parse(requireGiven("delegator", address));

function readKnownOperator(ctx: DistributionContext, address: string): OperatorAddress {
  const operator = ctx.addresses.operator.parse(requireGiven("validator", address));
  requireValidator(ctx, operator);
  return operator;
}

export const queries = routes<DistributionContext, typeof Query>(Query, {
  params: (ctx) => ({ params: state.params.require(ctx) }),

  communityPool: (ctx) => ({ pool: communityPool(ctx) }),

  validatorDistributionInfo(ctx, { validatorAddress }) {
    const operator = readKnownOperator(ctx, validatorAddress);
    return {
      operatorAddress: ctx.addresses.account.format(accountOf(operator)),
      selfBondRewards: unpaidRewards(ctx, requireStake(ctx, accountOf(operator), operator)),
      commission: earningsOf(ctx, operator).commission,
    };
  },

  validatorOutstandingRewards: (ctx, { validatorAddress }) => ({
    rewards: { rewards: earningsOf(ctx, readKnownOperator(ctx, validatorAddress)).outstanding },
  }),

  validatorCommission: (ctx, { validatorAddress }) => ({
    commission: { commission: earningsOf(ctx, readKnownOperator(ctx, validatorAddress)).commission },
  }),

  validatorSlashes(ctx, { validatorAddress, startingHeight, endingHeight, pagination: request }) {
    requireGiven("validator", validatorAddress);
    if (endingHeight < startingHeight) {
      throw invalidArgument(`starting height greater than ending height (${startingHeight} > ${endingHeight})`);
    }
    const operator = rethrow(
      () => ctx.addresses.operator.parse(validatorAddress),
      () => invalidArgument("invalid validator address"),
    );
    const { items, pagination } = paginate(ctx, state.slashes, request, {
      prefix: [operator],
      // The reference holds the heights against the period's number, and its clients count on that.
      filter: ({ validatorPeriod }) => validatorPeriod >= startingHeight && validatorPeriod <= endingHeight,
    });
    return { slashes: items.map(([, slash]) => slash), pagination };
  },

  delegationRewards(ctx, { delegatorAddress, validatorAddress }) {
    requireGiven("delegator", delegatorAddress);
    const operator = readKnownOperator(ctx, validatorAddress);
    return { rewards: unpaidRewards(ctx, requireStake(ctx, readDelegator(ctx, delegatorAddress), operator)) };
  },

  delegationTotalRewards(ctx, { delegatorAddress }) {
    const delegator = readDelegator(ctx, delegatorAddress);
    const rewards = ctx.staking.delegationsOf(delegator).map(({ operator }) => ({
      validatorAddress: ctx.addresses.operator.format(operator),
      reward: unpaidRewards(ctx, requireStake(ctx, delegator, operator)),
    }));
    return { rewards, total: rewards.map(({ reward }) => reward).reduce(addDecCoins, []) };
  },

  delegatorValidators: (ctx, { delegatorAddress }) => ({
    validators: ctx.staking
      .delegationsOf(readDelegator(ctx, delegatorAddress))
      .map(({ operator }) => ctx.addresses.operator.format(operator)),
  }),

  delegatorWithdrawAddress: (ctx, { delegatorAddress }) => ({
    withdrawAddress: ctx.addresses.account.format(withdrawAddressOf(ctx, readDelegator(ctx, delegatorAddress))),
  }),
});
