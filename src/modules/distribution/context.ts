import type { Commission } from "#proto/cosmos/staking";
import {
  type AccountAddress,
  type ConsensusAddress,
  moduleAddress,
  type OperatorAddress,
} from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Dec } from "../../encoding/dec.ts";
import type { Context } from "../framework/context.ts";
import { errors as stakingErrors } from "../staking/errors.ts";

export const DISTRIBUTION = "distribution";

/** Holds the community pool, and all rewards until they are withdrawn. */
export const distributionAccount = (): AccountAddress => moduleAddress(DISTRIBUTION);

export interface Validator {
  readonly operator: OperatorAddress;
  /** The same, in bech32. */
  readonly operatorAddress: string;
  readonly tokens: bigint;
  readonly delegatorShares: Dec;
  readonly commission: Commission;
}

export interface DistributionContext extends Context {
  readonly auth: { moduleAccount(name: string): unknown };
  readonly bank: {
    allBalances(address: AccountAddress): Coins;
    supply(denom: string): bigint;
    send(from: AccountAddress, to: AccountAddress, coins: Coins): void;
    sendToModule(from: AccountAddress, module: string, coins: Coins): void;
    requireUnblocked(recipient: AccountAddress): void;
    isBlocked(address: AccountAddress): boolean;
  };
  readonly staking: {
    validator(operator: OperatorAddress): Validator | undefined;
    validatorByConsensusAddress(address: ConsensusAddress): Validator | undefined;
    delegationShares(delegator: AccountAddress, operator: OperatorAddress): Dec | undefined;
    delegationsOf(delegator: AccountAddress): readonly { readonly operator: OperatorAddress }[];
  };
}

export function requireValidator(ctx: DistributionContext, operator: OperatorAddress): Validator {
  const validator = ctx.staking.validator(operator);
  if (!validator) throw stakingErrors.noValidator();
  return validator;
}
