import { GenesisState, Msg } from "#proto/cosmos/staking";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { type AccountAddress, accountOf, type ConsensusAddress, type OperatorAddress } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";
import { protoGenesis } from "../framework/genesis.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import type { StakingContext } from "./context.ts";
import { listDelegations, requireShares } from "./delegations.ts";
import { genesis } from "./genesis.ts";
import { recordHeader } from "./history.ts";
import { countHolds, holdUnbonding, releaseUnbonding } from "./holds.ts";
import { invariants } from "./invariants.ts";
import { cancelUnbonding } from "./messages/cancel-unbonding.ts";
import { createValidator } from "./messages/create-validator.ts";
import { editValidator } from "./messages/edit-validator.ts";
import { delegateStake, redelegateStake, undelegateStake } from "./messages/move-stake.ts";
import { updateParams } from "./messages/update-params.ts";
import { paramsOf } from "./params.ts";
import { queries } from "./queries.ts";
import { completeRedelegations } from "./redelegations.ts";
import { rewind } from "./rewind.ts";
import { tokensFromShares } from "./shares.ts";
import { slash, slashableUnbonding } from "./slash.ts";
import { state } from "./state.ts";
import { upcoming } from "./unbonding.ts";
import { completeUndelegations } from "./undelegations.ts";
import { isUnbonded } from "./validator.ts";
import { completeValidatorUnbondings, updateValidatorSet } from "./validator-set.ts";
import { bondedValidators, jail, requireValidator, unjail, validatorByConsensusAddress } from "./validators.ts";

function endBlock(ctx: StakingContext): ValidatorUpdate[] {
  const updates = updateValidatorSet(ctx);
  completeValidatorUnbondings(ctx);
  completeUndelegations(ctx);
  completeRedelegations(ctx);
  return updates;
}

/** For a chain whose bonded validators are the ones that sign its blocks. */
export const standaloneStakingModule: Module<StakingContext> = {
  name: "staking",
  messages: routes<StakingContext, typeof Msg>(Msg, {
    createValidator,
    editValidator,
    delegate: delegateStake,
    undelegate: undelegateStake,
    beginRedelegate: redelegateStake,
    cancelUnbondingDelegation: cancelUnbonding,
    updateParams,
  }),
  queries,
  genesis: protoGenesis(GenesisState, genesis),
  rewind,
  beginBlock: recordHeader,
  endBlock,
  upcoming,
  invariants,
};

/** For a chain where another module tells consensus who signs. */
export const stakingModule: Module<StakingContext> = {
  ...standaloneStakingModule,
  genesis: protoGenesis(GenesisState, {
    ...genesis,
    import: (ctx: StakingContext, section: GenesisState) => void genesis.import(ctx, section),
  }),
  endBlock: (ctx: StakingContext) => void endBlock(ctx),
};

export const stakingKeeper = {
  params: paramsOf,

  validator: (ctx: Context, operator: OperatorAddress) => state.validators.get(ctx, operator),
  validatorByConsensusAddress,
  bondedValidators,
  /** As of the last block's end. It is zero for a validator that was not bonded then. */
  lastPower: (ctx: Context, operator: OperatorAddress) => state.lastPowers.get(ctx, operator) ?? 0n,
  lastTotalPower: (ctx: Context) => state.lastTotalPower.require(ctx),
  updateValidatorSet,

  delegationShares: (ctx: Context, delegator: AccountAddress, operator: OperatorAddress) =>
    state.delegations.get(ctx, [delegator, operator]),
  delegationsOf: (ctx: Context, delegator: AccountAddress) => listDelegations(ctx, { prefix: [delegator] }),
  countHolds,
  holdUnbonding,
  releaseUnbonding,

  standing(ctx: Context, address: ConsensusAddress) {
    const validator = validatorByConsensusAddress(ctx, address);
    return validator && { jailed: validator.jailed, slashable: !isUnbonded(validator) };
  },
  selfBond(ctx: Context, operator: OperatorAddress) {
    const validator = requireValidator(ctx, operator);
    const tokens = tokensFromShares(validator, requireShares(ctx, [accountOf(operator), operator])).truncate();
    const { consensusAddress: address, jailed, minSelfDelegation: minimum } = validator;
    return { address, jailed, tokens, minimum };
  },
  slash,
  slashableUnbonding,
  jail,
  unjail,
};
