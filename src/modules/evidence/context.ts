import type { ConsensusParams } from "#proto/tendermint/types";
import type { ConsensusAddress } from "../../crypto/address.ts";
import type { Time } from "../../encoding/time.ts";
import type { Context } from "../framework/context.ts";

export interface EvidenceContext extends Context {
  /** Staking, or on a consumer chain the module that reports to the provider. */
  readonly signers: {
    /** `undefined` for an address that is no validator's. One that has finished unbonding is not slashable. */
    standing(address: ConsensusAddress): { readonly slashable: boolean } | undefined;
  };
  readonly slashing: {
    isTombstoned(address: ConsensusAddress): boolean;
    punishDoubleSign(address: ConsensusAddress, height: bigint, power: bigint): void;
    jailUntil(address: ConsensusAddress, time: Time): void;
    tombstone(address: ConsensusAddress): void;
  };
  readonly consensus: {
    params(): ConsensusParams;
  };
}
