import { BondStatus, Validator as ValidatorRecord } from "#proto/cosmos/staking";
import type { PublicKey } from "#proto/tendermint/crypto";
import { consensusAddressOf, unpackConsensusKey } from "../../cometbft/consensus-key.ts";
import { addressFromBech32, type ConsensusAddress, type OperatorAddress } from "../../crypto/address.ts";
import type { ValueCodec } from "../../store/state/records.ts";
import { extend } from "../../structures/extend.ts";

/** A validator's record, with the addresses and the key that it holds in packed forms. */
export interface Validator extends ValidatorRecord {
  readonly operator: OperatorAddress;
  readonly consensusAddress: ConsensusAddress;
  readonly consensusKey: PublicKey;
}

export function validatorFromRecord(record: ValidatorRecord): Validator {
  const consensusKey = unpackConsensusKey(record.consensusPubkey);
  if (!consensusKey) throw new Error(`validator ${record.operatorAddress} has no ed25519 or secp256k1 consensus key`);
  // The prefix was checked when the record entered the chain.
  const operator = addressFromBech32<OperatorAddress>(record.operatorAddress);
  return extend(record, { operator, consensusKey, consensusAddress: consensusAddressOf(consensusKey) });
}

export const validatorValue: ValueCodec<Validator> = {
  encode: (validator) => ValidatorRecord.encode(validator),
  decode: (bytes) => validatorFromRecord(ValidatorRecord.decode(bytes)),
};

export const isBonded = ({ status }: ValidatorRecord): boolean => status === BondStatus.BONDED;
export const isUnbonding = ({ status }: ValidatorRecord): boolean => status === BondStatus.UNBONDING;
export const isUnbonded = ({ status }: ValidatorRecord): boolean => status === BondStatus.UNBONDED;
