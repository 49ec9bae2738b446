import {
  AddressList,
  AllowlistedRewardDenoms,
  ConsumerInitializationParameters,
  ConsumerMetadata,
  ConsumerRewardsAllocation,
  InfractionParameters,
  Params,
  PowerShapingParameters,
  SlashAcks,
} from "#proto/ccv/provider";
import { ConsumerGenesisState } from "#proto/ccv/shared";
import { PublicKey } from "#proto/tendermint/crypto";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { address, convertKey, pair, restText, sized, time, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { bytesValue, decValue, intValue, keyValue, textValue, uint64Value } from "../../store/collections/values.ts";
import { asChainId, asConsumerId, type ChainId, type ConsumerId } from "../ccv/identifiers.ts";
import type { ConsumerAddress } from "./consumer-key.ts";
import { goTimeValue, idsValue, memberValue, phaseValue } from "./stored-forms.ts";

const { map, set, item, counter } = defineStore("provider");

// The older prefixes take an id as it is, so "10" sorts before "2". The newer put its length first, and sort by number.
export const bareId = convertKey<string, ConsumerId>(restText, (id) => id, asConsumerId);
const id = sized(bareId, 8);
const chainId = convertKey<string, ChainId>(restText, (text) => text, asChainId);
const validator = address<ConsensusAddress>();
const idAndValidator = pair(id, validator);

/** The reference's keys and values, byte for byte. The prefixes that are missing are those that it has retired. */
export const state = {
  params: item(255, Params),
  port: item(0, textValue),

  // What an owner registers. It outlives the consumer.
  nextConsumerId: counter(43),
  phase: map(49, id, phaseValue),
  chainId: map(44, id, keyValue(chainId)),
  owner: map(45, id, textValue),
  metadata: map(46, id, ConsumerMetadata),
  initialization: map(47, id, ConsumerInitializationParameters),
  powerShaping: map(48, id, PowerShapingParameters),
  infractionParameters: map(57, id, InfractionParameters),

  // What waits for its time.
  launchQueue: map(51, time, idsValue),
  removalQueue: map(52, time, idsValue),
  removalTime: map(50, id, goTimeValue),
  infractionQueue: map(59, time, idsValue),
  queuedInfractionParameters: map(58, id, InfractionParameters),

  // The link to a launched consumer.
  genesis: map(14, bareId, ConsumerGenesisState),
  clientId: map(7, bareId, textValue),
  consumerByClient: map(53, sized(restText, 8), keyValue(bareId)),
  channelId: map(5, bareId, textValue),
  consumerByChannel: map(6, restText, keyValue(bareId)),
  /** The provider's height when the channel opened. */
  channelHeight: map(16, bareId, uint64Value),

  // Key assignment.
  consumerKey: map(22, idAndValidator, PublicKey),
  /** Which validator signs with a consumer address. Kept for an unbonding period after the key is replaced. */
  validatorByConsumerAddress: map(23, pair(id, address<ConsumerAddress>()), keyValue(validator)),
  addressesToPrune: map(41, pair(id, time), AddressList),

  // Who validates.
  optedIn: set(32, idAndValidator),
  allowlist: set(36, idAndValidator),
  denylist: set(37, idAndValidator),
  prioritylist: set(56, idAndValidator),
  /** The least power that obliges a validator to run a Top N chain. */
  topNThreshold: map(40, id, uint64Value),
  consumerSet: map(31, idAndValidator, memberValue),
  /** The set that the provider's own consensus was last given. */
  providerSet: map(42, validator, memberValue),

  // Validator-set changes.
  /** Rises by one each epoch. A consumer names it to say when an infraction happened. */
  updateId: counter(2),
  heightByUpdateId: map(13, uint64, uint64Value),
  /** An encoded `ValidatorSetChangePackets`. */
  pendingChanges: map(17, bareId, bytesValue),

  // Punishment.
  slashMeter: item(3, intValue),
  nextReplenishment: item(4, keyValue(time)),
  /** The consumer addresses whose downtime has been dealt with, until the consumer is told. */
  slashAcks: map(15, bareId, SlashAcks),
  /** Validators that a consumer has accused of double signing. An accusation is not proof. */
  accused: set(26, validator),
  minEvidenceHeight: map(29, bareId, uint64Value),

  // Rewards.
  commissionRate: map(39, idAndValidator, decValue),
  /** Accepted from every consumer, by governance. */
  rewardDenoms: set(27, restText),
  /** Accepted from one consumer, by its owner. */
  consumerRewardDenoms: map(54, id, AllowlistedRewardDenoms),
  /** Received and not yet paid out, by denom. */
  unpaidRewards: map(55, pair(id, restText), ConsumerRewardsAllocation),
};
