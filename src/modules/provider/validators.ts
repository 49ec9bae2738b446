import type { BondStatus, Description } from "#proto/cosmos/staking";
import type { PublicKey } from "#proto/tendermint/crypto";
import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Dec } from "../../encoding/dec.ts";
import type { Duration, Time } from "../../encoding/time.ts";

/** A validator of the provider chain, whether stake or an authority made it one. */
export interface Validator {
  readonly operator: OperatorAddress;
  /** The key that signs the provider's blocks, and its address. */
  readonly publicKey: PublicKey;
  readonly address: ConsensusAddress;
  readonly tokens: bigint;
  /** What its tokens are worth now. Zero unless it is bonded. */
  readonly power: bigint;
  readonly status: BondStatus;
  readonly jailed: boolean;
  readonly commissionRate: Dec;
  readonly description: Description;
}

/** A bonded validator, as the choice of a set sees it. */
export interface Candidate {
  readonly address: ConsensusAddress;
  readonly publicKey: PublicKey;
  readonly tokens: bigint;
  /** As of the last end of block. */
  readonly power: bigint;
}

/** The bonded validators, read once for all the consumers that a block serves. */
export interface Roster {
  /** Those that run the provider's consensus, by power. */
  readonly active: readonly Candidate[];
  /** All of them, by tokens. Tokens are finer than power, so the order may differ from the other list's. */
  readonly bonded: readonly Candidate[];
}

/** Where the provider's validators come from. */
export interface ValidatorPool {
  byOperator(operator: OperatorAddress): Validator | undefined;
  byConsensusAddress(address: ConsensusAddress): Validator | undefined;
  /** Those that are bonded and not jailed, strongest first. */
  bonded(): readonly Validator[];
  /** As of the pool's last end of block. Zero for a validator that was not bonded then. */
  lastPower(operator: OperatorAddress): bigint;
  lastTotalPower(): bigint;
  /** The power of the stake that has left the validator and still answers for it. */
  departingPower(operator: OperatorAddress): bigint;
  unbondingTime(): Duration;
  minCommissionRate(): Dec;
  /** Whether past headers are kept, from which a new consumer's view of the provider is taken. */
  keepsHistory(): boolean;
  slash(address: ConsensusAddress, infractionHeight: bigint, power: bigint, fraction: Dec): void;
  jail(address: ConsensusAddress): void;
}

/** The record of validators' conduct, and the provider's own penalties. */
export interface Conduct {
  isTombstoned(address: ConsensusAddress): boolean;
  tombstone(address: ConsensusAddress): void;
  jailUntil(address: ConsensusAddress, time: Time): void;
  downtimeJailDuration(): Duration;
  doubleSignSlashFraction(): Dec;
}
