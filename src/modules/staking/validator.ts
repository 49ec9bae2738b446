import { PubKey as Ed25519Key } from "#proto/cosmos/crypto/ed25519";
import { PubKey as Secp256k1Key } from "#proto/cosmos/crypto/secp256k1";
import { BondStatus, Validator as ValidatorRecord } from "#proto/cosmos/staking";
import type { PublicKey } from "#proto/tendermint/crypto";
import { addressFromBytes, type ConsensusAddress, decodeBech32, type OperatorAddress } from "../../encoding/address.ts";
import { Panic } from "../../encoding/chain-error.ts";
import { ED25519_KEY_LENGTH } from "../../encoding/keys.ts";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import { addressOfPublicKey } from "../../encoding/tendermint/public-key.ts";
import type { ValueCodec } from "../../store/state/records.ts";

/** A validator's record, with the addresses and the key that it holds in packed forms. */
export interface Validator extends ValidatorRecord {
  readonly operator: OperatorAddress;
  readonly consensusAddress: ConsensusAddress;
  readonly consensusKey: PublicKey;
}

const SECP256K1_KEY_LENGTH = 33;

/** `undefined` for a kind of key that cannot sign blocks. */
export function unpackConsensusKey(packed: Any | undefined): PublicKey | undefined {
  const ed25519 = unpack(Ed25519Key, packed)?.key;
  if (ed25519 && ed25519.length !== ED25519_KEY_LENGTH) throw new Panic("pubkey is incorrect size");
  if (ed25519) return { ed25519 };
  const secp256k1 = unpack(Secp256k1Key, packed)?.key;
  if (secp256k1 && secp256k1.length !== SECP256K1_KEY_LENGTH) throw new Panic("length of pubkey is incorrect");
  return secp256k1 && { secp256k1 };
}

export const consensusAddressOf = (key: PublicKey): ConsensusAddress => addressFromBytes(addressOfPublicKey(key));

export function validatorFromRecord(record: ValidatorRecord): Validator {
  const consensusKey = unpackConsensusKey(record.consensusPubkey);
  if (!consensusKey) throw new Error(`validator ${record.operatorAddress} has no ed25519 or secp256k1 consensus key`);
  // The prefix was checked when the record entered the chain.
  const operator = decodeBech32(record.operatorAddress).hex as OperatorAddress;
  return { ...record, operator, consensusKey, consensusAddress: consensusAddressOf(consensusKey) };
}

export const validatorValue: ValueCodec<Validator> = {
  encode: (validator) => ValidatorRecord.encode(validator),
  decode: (bytes) => validatorFromRecord(ValidatorRecord.decode(bytes)),
};

export const isBonded = ({ status }: ValidatorRecord): boolean => status === BondStatus.BONDED;
export const isUnbonding = ({ status }: ValidatorRecord): boolean => status === BondStatus.UNBONDING;
export const isUnbonded = ({ status }: ValidatorRecord): boolean => status === BondStatus.UNBONDED;
