import { Delegation, Params, Redelegation, UnbondingDelegation } from "#proto/cosmos/staking";
import { Header } from "#proto/tendermint/types";
import type { AccountAddress, ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Dec } from "../../encoding/dec.ts";
import { sizeOfNumberField } from "../../encoding/protobuf/sizes.ts";
import { address, type KeyCodec, pair, sized, time, tuple, uint8, uint64 } from "../../store/collections/keys.ts";
import { Phantom } from "../../store/collections/phantom.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { decValue, intValue, keyValue, uint64Value } from "../../store/collections/values.ts";
import type { ValueCodec } from "../../store/state/records.ts";
import type { Context } from "../framework/context.ts";
import { validatorValue } from "./validator.ts";

export type DelegationKey = readonly [delegator: AccountAddress, operator: OperatorAddress];
export type RedelegationKey = readonly [
  delegator: AccountAddress,
  source: OperatorAddress,
  destination: OperatorAddress,
];

/** A number in an object of its own, so that what was worked out from one revision can hang on that object. */
export interface Revision {
  readonly number: bigint;
}

const revisionValue: ValueCodec<Revision> = {
  encode: ({ number }) => uint64Value.encode(number),
  decode: (bytes) => ({ number: uint64Value.decode(bytes) }),
};

const account = sized(address<AccountAddress>());
const operator = sized(address<OperatorAddress>());
const consensus = sized(address<ConsensusAddress>());
const operatorValue = keyValue(address<OperatorAddress>());
const delegation = pair(account, operator);
const redelegation = tuple(account, operator, operator);
const rank = tuple(uint64, uint8, address<OperatorAddress>());
const [height, unbondingId] = [uint64, uint64];

/** The SDK's record repeats both addresses, as text. */
function delegationLength(shares: Dec, [delegator, validator]: DelegationKey, { addresses }: Context): number {
  const delegatorAddress = addresses.account.format(delegator);
  return Delegation.encode({ delegatorAddress, validatorAddress: addresses.operator.format(validator), shares }).length;
}

/** The SDK's index holds a record's whole key, with its byte of prefix. */
const withPrefix =
  <K>(keys: KeyCodec<K>) =>
  (key: K): number =>
    1 + keys.encode(key).length / 2;

const { map, set, item } = defineStore("staking");

export const state = {
  params: item(0x01, Params),
  /** Moves on whenever a validator or a parameter changes. */
  revision: item(0x02, revisionValue),
  /** The revision from which the bonded set was last chosen. */
  settledRevision: item(0x03, uint64Value),

  validators: map(0x10, operator, validatorValue),
  operatorByConsensusAddress: map(0x11, consensus, operatorValue),
  /** The validators that are not jailed, strongest first. The SDK's entries also hold the address as their value. */
  ranking: set(0x12, rank, (_, [, , validator]) => validator.length / 2),
  /** The bonded set, with the powers that it had when it was chosen. */
  lastPowers: map(0x13, operator, uint64Value, sizeOfNumberField),
  lastTotalPower: item(0x14, intValue),

  delegations: map(0x20, delegation, decValue, delegationLength),
  delegatorsByValidator: set(0x21, pair(operator, address<AccountAddress>())),
  undelegations: map(0x22, delegation, UnbondingDelegation),
  undelegatorsByValidator: set(0x23, pair(operator, account)),
  redelegations: map(0x24, redelegation, Redelegation),
  redelegationsBySource: set(0x25, tuple(operator, account, operator)),

  /** The ids keep what ends at one time in the order in which it began. */
  undelegationQueue: set(0x30, tuple(time, unbondingId, delegation)),
  redelegationQueue: set(0x31, tuple(time, unbondingId, redelegation)),
  validatorQueue: set(0x32, tuple(time, height, operator)),

  lastUnbondingId: item(0x40, uint64Value),
  undelegationById: map(0x41, unbondingId, keyValue(delegation), withPrefix(delegation)),
  redelegationById: map(0x42, unbondingId, keyValue(redelegation), withPrefix(redelegation)),
  validatorByUnbondingId: map(0x43, unbondingId, operatorValue),

  headers: map(0x50, height, Header),
  /** A validator as it was when a block began, where that block changed it and it was bonded before or after. */
  pastValidators: map(0x51, pair(height, operator), validatorValue),
};

export const phantoms = {
  redelegationsByDestination: new Phantom(0x36, redelegation),
  /** Which of the three kinds an unbonding is, as a 64-bit number. */
  unbondingKinds: new Phantom(0x39, unbondingId),
  /** In place of each queue: one list of addresses for all that ends at one time. */
  endingTogether: new Phantom(0x41, time),
};
