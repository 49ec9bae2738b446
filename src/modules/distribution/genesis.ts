import { GenesisState } from "#proto/cosmos/distribution";
import type { Earnings } from "#proto/icsd/distribution";
import { formatCoins } from "../../encoding/coins.ts";
import { protoGenesis } from "../framework/genesis.ts";
import type { DistributionContext } from "./context.ts";
import { allEarnings, earningsOf, saveEarnings } from "./earnings.ts";
import { balanceMatchesBooks } from "./invariants.ts";
import { defaultParams, validateParams } from "./params.ts";
import { state } from "./state.ts";

function validate({ params, feePool: { communityPool } }: GenesisState): void {
  validateParams(params);
  if (communityPool.some(({ amount }) => amount.isNegative())) {
    throw new Error(`negative CommunityPool in distribution fee pool, is ${formatCoins(communityPool)}`);
  }
}

/** A genesis file keeps in three lists what is one record here. */
function importEarnings(ctx: DistributionContext, genesis: GenesisState): void {
  const update = (validatorAddress: string, part: Partial<Earnings>) => {
    const operator = ctx.addresses.operator.parse(validatorAddress);
    saveEarnings(ctx, operator, { ...earningsOf(ctx, operator), ...part });
  };
  for (const { validatorAddress, outstandingRewards } of genesis.outstandingRewards) {
    update(validatorAddress, { outstanding: outstandingRewards });
  }
  for (const { validatorAddress, accumulated } of genesis.validatorAccumulatedCommissions) {
    update(validatorAddress, accumulated);
  }
  for (const { validatorAddress, rewards } of genesis.validatorCurrentRewards) {
    update(validatorAddress, { period: rewards.period, current: rewards.rewards });
  }
}

function importState(ctx: DistributionContext, genesis: GenesisState): void {
  const { account, operator, consensus } = ctx.addresses;
  state.params.set(ctx, genesis.params);
  state.feePool.set(ctx, genesis.feePool);
  if (genesis.previousProposer !== "") state.previousProposer.set(ctx, consensus.parse(genesis.previousProposer));
  for (const { delegatorAddress, withdrawAddress } of genesis.delegatorWithdrawInfos) {
    state.withdrawAddresses.set(ctx, account.parse(delegatorAddress), account.parse(withdrawAddress));
  }
  importEarnings(ctx, genesis);
  for (const { validatorAddress, period, rewards } of genesis.validatorHistoricalRewards) {
    state.closedPeriods.set(ctx, [operator.parse(validatorAddress), period], rewards);
  }
  for (const { validatorAddress, delegatorAddress, startingInfo } of genesis.delegatorStartingInfos) {
    state.startingInfos.set(ctx, [operator.parse(validatorAddress), account.parse(delegatorAddress)], startingInfo);
  }
  for (const { validatorAddress, height, period, validatorSlashEvent } of genesis.validatorSlashEvents) {
    state.slashes.set(ctx, [operator.parse(validatorAddress), height, period], validatorSlashEvent);
  }
  ctx.auth.moduleAccount("distribution");
  const [mismatch] = balanceMatchesBooks(ctx);
  if (mismatch) throw new Error(mismatch);
}

function exportState(ctx: DistributionContext): GenesisState {
  const { account, operator, consensus } = ctx.addresses;
  const books = allEarnings(ctx).map(([key, earnings]) => ({ validatorAddress: operator.format(key), ...earnings }));
  const proposer = state.previousProposer.get(ctx);
  return {
    params: state.params.require(ctx),
    feePool: state.feePool.require(ctx),
    previousProposer: proposer ? consensus.format(proposer) : "",
    delegatorWithdrawInfos: Array.from(state.withdrawAddresses.entries(ctx), ([delegator, recipient]) => ({
      delegatorAddress: account.format(delegator),
      withdrawAddress: account.format(recipient),
    })),
    outstandingRewards: books.map(({ validatorAddress, outstanding }) => ({
      validatorAddress,
      outstandingRewards: outstanding,
    })),
    validatorAccumulatedCommissions: books.map(({ validatorAddress, commission }) => ({
      validatorAddress,
      accumulated: { commission },
    })),
    validatorCurrentRewards: books.map(({ validatorAddress, current, period }) => ({
      validatorAddress,
      rewards: { rewards: current, period },
    })),
    validatorHistoricalRewards: Array.from(state.closedPeriods.entries(ctx), ([[validator, period], rewards]) => ({
      validatorAddress: operator.format(validator),
      period,
      rewards,
    })),
    delegatorStartingInfos: Array.from(state.startingInfos.entries(ctx), ([[validator, delegator], startingInfo]) => ({
      delegatorAddress: account.format(delegator),
      validatorAddress: operator.format(validator),
      startingInfo,
    })),
    validatorSlashEvents: Array.from(state.slashes.entries(ctx), ([[validator, height, period], slash]) => ({
      validatorAddress: operator.format(validator),
      height,
      period,
      validatorSlashEvent: slash,
    })),
  };
}

export const genesis = protoGenesis(GenesisState, {
  defaults: () => GenesisState.create({ params: defaultParams() }),
  validate,
  import: importState,
  export: exportState,
});
