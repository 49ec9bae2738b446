import type { Infraction } from "#proto/cosmos/staking";
import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Dec } from "../../encoding/dec.ts";
import type { Context } from "../framework/context.ts";

/** Whoever keeps the chain's validators: staking, or on a consumer chain the module that reports to the provider. */
export interface Signers {
  /** `undefined` for an address that is no validator's. `remote` says that its jail, if any, is another chain's. */
  standing(address: ConsensusAddress): { readonly jailed: boolean; readonly remote?: boolean } | undefined;
  /** Returns the tokens that it burned. */
  slash(address: ConsensusAddress, height: bigint, power: bigint, fraction: Dec, infraction: Infraction): bigint;
  jail(address: ConsensusAddress): void;
  unjail(address: ConsensusAddress): void;
  /** The operator's own stake, and the least that it promised to keep. Throws if it has none. */
  selfBond(operator: OperatorAddress): {
    readonly address: ConsensusAddress;
    readonly jailed: boolean;
    readonly tokens: bigint;
    readonly minimum: bigint;
  };
}

export interface SlashingContext extends Context {
  readonly signers: Signers;
}
