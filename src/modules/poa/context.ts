import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";

export interface PoolHooks {
  /** Also for each validator of a genesis, which may be an export. */
  afterValidatorCreated(operator: OperatorAddress): void;
  /** It has power again, or for the first time. */
  afterValidatorBonded(address: ConsensusAddress): void;
  /** Its record goes an unbonding time after it has left. */
  beforeValidatorRemoved(operator: OperatorAddress): void;
  afterValidatorRemoved(address: ConsensusAddress, operator: OperatorAddress): void;
}

export interface PoaContext extends Context {
  readonly slashing: { isTombstoned(address: ConsensusAddress): boolean };
  readonly poolHooks: readonly Partial<PoolHooks>[];
}
