import { CrossChainValidator, LastTransmissionBlockHeight, SlashRecord } from "#proto/ccv/consumer";
import { ConsumerPacketData, ConsumerParams, ValidatorSetChangePacketData } from "#proto/ccv/shared";
import { HistoricalInfo } from "#proto/cosmos/staking";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { address, uint64 } from "../../store/collections/keys.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { textValue, uint64Value } from "../../store/collections/values.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../ccv/consumer-params.ts";

export const CONSUMER_MODULE = "ccvconsumer";

const { map, set, item, counter } = defineStore(CONSUMER_MODULE);

export const state = {
  params: item(22, ConsumerParams),

  /** The light client of the provider. The channel must run over it. */
  providerClient: item(3, textValue),
  /** Set by the first packet from the provider, not by the handshake. */
  providerChannel: item(4, textValue),

  validators: map(16, address<ConsensusAddress>(), CrossChainValidator),
  /** What this block's packets have changed. Consensus is told at its end. */
  pendingChanges: item(5, ValidatorSetChangePacketData),
  /** The provider's last change that each height had seen. A report names it, so that the provider can date the fault. */
  updateIdByHeight: map(13, uint64, uint64Value),
  history: map(11, uint64, HistoricalInfo),

  /** The updates that replace a standalone chain's validators. They are kept only during the changeover's block. */
  handover: item(8, ValidatorSetChangePacketData),
  /** The first height that the provider's validators signed, on a chain that ran on its own before. */
  firstConsumerHeight: item(19, uint64Value),

  /** Reported as down, and not to be reported again until the provider says that it has dealt with them. */
  outstandingDowntime: set(14, address<ConsensusAddress>()),
  outbox: map(15, uint64, ConsumerPacketData),
  nextOutboxIndex: counter(20),
  /** Present from when the report at the head of the outbox is first sent until the provider takes it. */
  slashRecord: item(21, SlashRecord),

  lastTransmission: item(1, LastTransmissionBlockHeight),
};

/** A chain has none before its changeover. */
export const paramsOf = (ctx: StoreContext): ConsumerParams => state.params.get(ctx) ?? DEFAULT_CONSUMER_PARAMS;
