import { Channel } from "#proto/ibc/channel";
import { Params as ClientParams } from "#proto/ibc/client";
import { ClientPaths, ConnectionEnd, Params as ConnectionParams } from "#proto/ibc/connection";
import { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import { Any, pack } from "../../encoding/protobuf/any.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { type KeyCodec, pair, restBytes } from "../../store/collections/keys.ts";
import { type SdkLength, type StoreContext, StoreMap } from "../../store/collections/map.ts";
import { Phantom } from "../../store/collections/phantom.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { bytesValue, keyValue, textValue, uint64Value } from "../../store/collections/values.ts";
import type { ValueCodec } from "../../store/state/records.ts";
import type { Context } from "../framework/context.ts";
import { between, channelPath, heightText, lastName, packetPath, sortableHeight } from "./paths.ts";

export const STORE = "ibc";

const { map, item, counter } = defineStore(STORE);

const packed = <T>(type: MessageType<T>): ValueCodec<T> => ({
  encode: (value) => Any.encode(pack(type, value)),
  decode: (bytes) => type.decode(Any.decode(bytes).value),
});

/** All that lies under `clients/{id}/`, where records of several kinds are mixed. Scans go through this. */
const clientRecords = map("clients", pair(between("/", "/"), restBytes), bytesValue);

/** One of those kinds. */
const ofClient = <K, V, C extends StoreContext>(
  keys: KeyCodec<K>,
  values: ValueCodec<V>,
  sdkLength?: SdkLength<K, V, C>,
) => new StoreMap(STORE, clientRecords.prefix, keys, values, sdkLength);

/** Gaia's ibc-go keeps the address's bytes, and the reference's its text. */
const creatorLength = (creator: string, _: string, { sdk, addresses }: Context): number =>
  sdk === "0.53" ? addresses.account.parseWithPlainError(creator).length / 2 : creator.length;

const byHeight = (closing?: string) => pair(between("/", "/consensusStates/"), heightText(closing));

export const state = {
  clientParams: item("clientParams", ClientParams),
  nextClient: counter("nextClientSequence"),
  clientRecords,
  clients: ofClient(between("/", "/clientState"), packed(ClientState)),
  clientCreators: ofClient(between("/", "/creator"), textValue, creatorLength),
  clientConnections: ofClient(between("/", "/connections"), ClientPaths),
  /** What a client knows of the other chain, by that chain's height. */
  consensusStates: ofClient(byHeight(), packed(ConsensusState)),
  /** When this chain learnt of a consensus state. A connection's delay counts from then. */
  processedTimes: ofClient(byHeight("/processedTime"), uint64Value),
  processedHeights: ofClient(byHeight("/processedHeight"), keyValue(heightText())),
  /** The paths of a client's consensus states, in the order of their heights. */
  consensusOrder: ofClient(pair(between("/", "/iterateConsensusStates"), sortableHeight), textValue),
  /** The three kinds that lie under `consensusStates/`, for paging. */
  consensusRecords: ofClient(pair(between("/", "/consensusStates/"), restBytes), bytesValue),

  connectionParams: item("connectionParams", ConnectionParams),
  nextConnection: counter("nextConnectionSequence"),
  connections: map("connections", lastName, ConnectionEnd),

  nextChannel: counter("nextChannelSequence"),
  channels: map("channelEnds", channelPath, Channel),
  nextSend: map("nextSequenceSend", channelPath, uint64Value),
  /** Only an ordered channel moves this and the next. */
  nextReceive: map("nextSequenceRecv", channelPath, uint64Value),
  nextAck: map("nextSequenceAck", channelPath, uint64Value),
  /** The hash of each packet that was sent, until it is acknowledged or times out. */
  commitments: map("commitments", packetPath, bytesValue),
  /** The packets that an unordered channel has received. */
  receipts: map("receipts", packetPath, bytesValue),
  /** The hash of the answer to each packet that was received. */
  acknowledgements: map("acks", packetPath, bytesValue),
};

export const phantoms = {
  /** Who may update a client, in Gaia's ibc-go. It is absent unless the client's creator has set it. */
  clientConfigs: new Phantom("clients", between("/", "/config")),
  /** Where a channel that was once upgraded starts to receive. No channel can be upgraded any more. */
  firstToReceive: new Phantom("recvStartSequence", channelPath),
};
