import { BondStatus, GenesisState } from "#proto/cosmos/staking";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { addressToBytes, type ConsensusAddress, moduleAddress } from "../../crypto/address.ts";
import { equalCoins, formatCoins } from "../../encoding/coins.ts";
import { max } from "../../encoding/integer.ts";
import { withContext } from "../../errors/chain-error.ts";
import type { Context } from "../framework/context.ts";
import type { Genesis } from "../framework/genesis.ts";
import type { StakingContext } from "./context.ts";
import { listDelegations, saveDelegation } from "./delegations.ts";
import { tokensOwedBy } from "./invariants.ts";
import { DEFAULT_PARAMS, paramsOf, setParams, validateParams } from "./params.ts";
import { BONDED_POOL, bondCoins, NOT_BONDED_POOL, type Pool } from "./pools.ts";
import { saveRedelegation } from "./redelegations.ts";
import { state } from "./state.ts";
import { saveUndelegation } from "./undelegations.ts";
import { isBonded, isUnbonded, isUnbonding, validatorFromRecord } from "./validator.ts";
import { queueKeyOf, updateValidatorSet } from "./validator-set.ts";
import { addValidator } from "./validators.ts";

function validate({ validators, params }: GenesisState): void {
  const seen = new Set<ConsensusAddress>();
  for (const validator of validators.map(validatorFromRecord)) {
    const { consensusAddress, description, operatorAddress } = validator;
    const name = `moniker ${description.moniker}, address [${addressToBytes(consensusAddress).join(" ")}]`;
    if (seen.has(consensusAddress)) throw new Error(`duplicate validator in genesis state: ${name}`);
    if (validator.jailed && isBonded(validator)) {
      throw new Error(`validator is bonded and jailed in genesis state: ${name}`);
    }
    if (validator.delegatorShares.isZero() && !isUnbonding(validator)) {
      throw new Error(
        `bonded/unbonded genesis validator cannot have zero delegator shares, validator: ${operatorAddress}`,
      );
    }
    seen.add(consensusAddress);
  }
  validateParams(params);
}

/** An exported genesis has the other modules' records in it already, so their hooks must not make them again. */
const hooksFor = (ctx: StakingContext, { exported }: GenesisState) => (exported ? [] : ctx.stakingHooks);

function importValidators(ctx: StakingContext, genesis: GenesisState): void {
  for (const record of genesis.validators) {
    const operator = ctx.addresses.operator.parse(record.operatorAddress);
    if (record.status === BondStatus.UNSPECIFIED)
      throw new Error(`invalid validator status: ${record.operatorAddress}`);
    const validator = validatorFromRecord(record);
    addValidator(ctx, validator);
    for (const hooks of hooksFor(ctx, genesis)) hooks.afterValidatorCreated?.(operator);
    if (isUnbonding(validator)) state.validatorQueue.add(ctx, queueKeyOf(validator));
    if (isUnbonded(validator)) continue;
    for (const id of validator.unbondingIds) state.validatorByUnbondingId.set(ctx, id, operator);
  }
}

function importDelegations(ctx: StakingContext, genesis: GenesisState): void {
  for (const { delegatorAddress, validatorAddress, shares } of genesis.delegations) {
    const delegator = withContext("invalid delegator address", () => ctx.addresses.account.parse(delegatorAddress));
    const operator = ctx.addresses.operator.parse(validatorAddress);
    for (const hooks of hooksFor(ctx, genesis)) hooks.beforeDelegationCreated?.(delegator, operator);
    saveDelegation(ctx, { delegator, operator, shares });
    for (const hooks of hooksFor(ctx, genesis)) hooks.afterDelegationModified?.(delegator, operator);
  }
}

function importUnbondings(ctx: Context, { unbondingDelegations, redelegations, validators }: GenesisState): void {
  const { account, operator } = ctx.addresses;
  for (const { delegatorAddress, validatorAddress, entries } of unbondingDelegations) {
    const key = [account.parse(delegatorAddress), operator.parse(validatorAddress)] as const;
    saveUndelegation(ctx, key, entries);
    for (const { completionTime, unbondingId } of entries) {
      state.undelegationQueue.add(ctx, [completionTime, unbondingId, key]);
      state.undelegationById.set(ctx, unbondingId, key);
    }
  }
  for (const { delegatorAddress, validatorSrcAddress: from, validatorDstAddress: to, entries } of redelegations) {
    const key = [account.parse(delegatorAddress), operator.parse(from), operator.parse(to)] as const;
    saveRedelegation(ctx, key, entries);
    for (const { completionTime, unbondingId } of entries) {
      state.redelegationQueue.add(ctx, [completionTime, unbondingId, key]);
      state.redelegationById.set(ctx, unbondingId, key);
    }
  }
  // A genesis has no field for the counter. Starting above every id in use keeps them apart.
  const ids = [
    ...[...unbondingDelegations, ...redelegations].flatMap(({ entries }) => entries.map((entry) => entry.unbondingId)),
    ...validators.flatMap(({ unbondingIds }) => unbondingIds),
  ];
  if (ids.length > 0) state.lastUnbondingId.set(ctx, ids.reduce(max));
}

function openPool(ctx: StakingContext, pool: Pool, name: string): void {
  ctx.auth.moduleAccount(pool);
  const [held, owed] = [ctx.bank.allBalances(moduleAddress(pool)), bondCoins(ctx, tokensOwedBy(ctx, pool))];
  if (!equalCoins(held, owed)) {
    throw new Error(
      `${name} pool balance is different from ${name} coins: ${formatCoins(held)} <-> ${formatCoins(owed)}`,
    );
  }
}

function restoreBondedSet(ctx: Context, { lastValidatorPowers }: GenesisState): ValidatorUpdate[] {
  return lastValidatorPowers.map(({ address, power }) => {
    const validator = state.validators.get(ctx, ctx.addresses.operator.parse(address));
    if (!validator) throw new Error(`validator ${address} not found`);
    state.lastPowers.set(ctx, validator.operator, power);
    return { pubKey: validator.consensusKey, power };
  });
}

/** Returns the bonded set. */
function importGenesis(ctx: StakingContext, genesis: GenesisState): ValidatorUpdate[] {
  setParams(ctx, genesis.params);
  state.lastTotalPower.set(ctx, genesis.lastTotalPower);
  importValidators(ctx, genesis);
  importDelegations(ctx, genesis);
  importUnbondings(ctx, genesis);
  openPool(ctx, BONDED_POOL, "bonded");
  openPool(ctx, NOT_BONDED_POOL, "not bonded");
  return genesis.exported ? restoreBondedSet(ctx, genesis) : updateValidatorSet(ctx);
}

function exportGenesis(ctx: Context): GenesisState {
  const { account, operator: operators } = ctx.addresses;
  return {
    params: paramsOf(ctx),
    lastTotalPower: state.lastTotalPower.require(ctx),
    lastValidatorPowers: Array.from(state.lastPowers.entries(ctx), ([operator, power]) => ({
      address: operators.format(operator),
      power,
    })),
    validators: state.validators.values(ctx),
    delegations: listDelegations(ctx).map(({ delegator, operator, shares }) => ({
      delegatorAddress: account.format(delegator),
      validatorAddress: operators.format(operator),
      shares,
    })),
    unbondingDelegations: state.undelegations.values(ctx),
    redelegations: state.redelegations.values(ctx),
    exported: true,
  };
}

export const genesis: Genesis<StakingContext, GenesisState> = {
  defaults: () => GenesisState.create({ params: DEFAULT_PARAMS }),
  validate,
  import: importGenesis,
  export: exportGenesis,
};
