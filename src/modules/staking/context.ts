import type { ConsensusParams } from "#proto/tendermint/types";
import type { AccountAddress, ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Dec } from "../../encoding/dec.ts";
import type { Context } from "../framework/context.ts";

/** The moments at which other modules keep their own records in step with staking's. */
export interface StakingHooks {
  /** The validator is stored, and has no stake yet. */
  afterValidatorCreated(operator: OperatorAddress): void;
  afterValidatorBonded(address: ConsensusAddress, operator: OperatorAddress): void;
  afterValidatorRemoved(address: ConsensusAddress, operator: OperatorAddress): void;
  beforeDelegationCreated(delegator: AccountAddress, operator: OperatorAddress): void;
  beforeDelegationSharesModified(delegator: AccountAddress, operator: OperatorAddress): void;
  /** Not called for a delegation that has just been emptied. */
  afterDelegationModified(delegator: AccountAddress, operator: OperatorAddress): void;
  /** `fraction` is the part of the validator's present tokens that is about to burn. */
  beforeValidatorSlashed(operator: OperatorAddress, fraction: Dec): void;
  /** An undelegation, a redelegation or a validator's own unbonding has begun, and may now be put on hold. */
  afterUnbondingInitiated(id: bigint): void;
}

export interface StakingContext extends Context {
  readonly stakingHooks: readonly Partial<StakingHooks>[];
  readonly auth: {
    moduleAccount(name: string): unknown;
  };
  readonly bank: {
    balance(address: AccountAddress, denom: string): bigint;
    allBalances(address: AccountAddress): Coins;
    sendToModule(from: AccountAddress, module: string, coins: Coins): void;
    burn(moduleName: string, coins: Coins): void;
    delegateCoins(delegator: AccountAddress, module: string, coins: Coins): void;
    undelegateCoins(pool: AccountAddress, delegator: AccountAddress, coins: Coins): void;
  };
  readonly consensus: {
    params(): ConsensusParams;
  };
}
