import { Params, Redelegation, UnbondingDelegation } from "#proto/cosmos/staking";
import { Header } from "#proto/tendermint/types";
import type { AccountAddress, ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import { address, pair, sized, time, tuple, uint8, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { decValue, intValue, keyValue, uint64Value } from "../../store/collections/values.ts";
import type { ValueCodec } from "../../store/state/records.ts";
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
const [height, unbondingId] = [uint64, uint64];

const { map, set, item } = defineStore("staking");

export const state = {
  params: item(0x01, Params),
  /** Moves on whenever a validator or a parameter changes. */
  revision: item(0x02, revisionValue),
  /** The revision from which the bonded set was last chosen. */
  settledRevision: item(0x03, uint64Value),

  validators: map(0x10, operator, validatorValue),
  operatorByConsensusAddress: map(0x11, consensus, operatorValue),
  /** The validators that are not jailed, strongest first. */
  ranking: set(0x12, tuple(uint64, uint8, address<OperatorAddress>())),
  /** The bonded set, with the powers that it had when it was chosen. */
  lastPowers: map(0x13, operator, uint64Value),
  lastTotalPower: item(0x14, intValue),

  delegations: map(0x20, delegation, decValue),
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
  undelegationById: map(0x41, unbondingId, keyValue(delegation)),
  redelegationById: map(0x42, unbondingId, keyValue(redelegation)),
  validatorByUnbondingId: map(0x43, unbondingId, operatorValue),

  headers: map(0x50, height, Header),
  /** A validator as it was when a block began, where that block changed it and it was bonded before or after. */
  pastValidators: map(0x51, pair(height, operator), validatorValue),
};
