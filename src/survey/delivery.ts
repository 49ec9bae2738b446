// What the provider can show of the validator changes that are on their way to a consumer.
import { ValidatorSetChangePackets } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import { ValidatorSetChangePacketData } from "#proto/ccv/shared";
import { StateEnum } from "#proto/ibc/channel";
import { Query as ChannelQuery } from "#proto/ibc/channel-query";
import { QueryError, query, queryAll } from "../client/query.ts";
import { RpcError } from "../client/rpc/errors.ts";
import { fromUtf8, NO_BYTES } from "../encoding/bytes.ts";
import { fromProtoJson } from "../encoding/json/from-proto.ts";
import { parseJson } from "../encoding/json/parse.ts";
import { enumName } from "../encoding/protobuf/descriptor.ts";
import { asConsumerId, PROVIDER_PORT } from "../modules/ccv/identifiers.ts";
import { state } from "../modules/provider/state.ts";
import type { Node } from "../node/node.ts";
import { findSentPacket } from "../relayer/packet-log.ts";
import { ascending } from "../structures/order.ts";
import { plainWords } from "../text/words.ts";
import { readEntry } from "./store.ts";
import { type ProviderView, pagination } from "./view.ts";

export type Delivery = Awaited<ReturnType<typeof readDelivery>>;

/** `undefined` where the node no longer has the block or the state that was asked for. */
const ifKept = <T>(reply: Promise<T>): Promise<T | undefined> =>
  reply.catch((error) =>
    error instanceof QueryError || error instanceof RpcError ? undefined : Promise.reject(error),
  );

/** A fork knows the id of a channel that exists only on the chain that it was taken from. */
async function readChannel(view: ProviderView, node: Node, id: string) {
  const channelId = await readEntry(node, state.channelId, asConsumerId(id));
  if (channelId === undefined) return undefined;
  const end = { portId: PROVIDER_PORT, channelId };
  const channel = (await view.find(ChannelQuery.channel, end))?.channel;
  if (!channel) return undefined;
  const [{ commitments }, { nextSequenceSend }] = await Promise.all([
    queryAll(node, ChannelQuery.packetCommitments, { ...end, pagination }),
    query(node, ChannelQuery.nextSequenceSend, end),
  ]);
  return {
    end,
    state: plainWords(enumName(StateEnum, channel.state)),
    consumerChannelId: channel.counterparty.channelId,
    /** The sequences of the packets that have not been acknowledged, in rising order. */
    unanswered: commitments.map(({ sequence }) => sequence).sort(ascending),
    nextSequenceSend,
  };
}

export async function readDelivery(view: ProviderView, id: string) {
  const node = await view.node();
  // In the order in which a change moves, so that one that moves meanwhile is not missed.
  const queued = ValidatorSetChangePackets.decode(
    (await readEntry(node, state.pendingChanges, asConsumerId(id))) ?? NO_BYTES,
  ).list;
  const channel = await readChannel(view, node, id);
  return { queued, channel };
}

export const sentPacket = async (view: ProviderView, { channel }: Delivery, sequence: bigint) =>
  channel && ifKept(findSentPacket(await view.node(), channel.end, sequence));

/** Whether the consumer has nothing but its genesis, as far as acknowledgements show. */
export const isAtGenesis = ({ channel }: Delivery): boolean =>
  !channel || (channel.unanswered[0] ?? channel.nextSequenceSend) === 1n;

async function oldestUpdateId(view: ProviderView, delivery: Delivery): Promise<bigint | undefined> {
  const [sequence] = delivery.channel?.unanswered ?? [];
  if (sequence === undefined) return delivery.queued[0]?.valsetUpdateId;
  const packet = await sentPacket(view, delivery, sequence);
  return packet && fromProtoJson(ValidatorSetChangePacketData, parseJson(fromUtf8(packet.data))).valsetUpdateId;
}

/** The consumer's set as the provider had it just before the oldest waiting change. `undefined` once that is pruned. */
export async function setBeforeWaiting(view: ProviderView, id: string, delivery: Delivery) {
  const [node, updateId] = [await view.node(), await oldestUpdateId(view, delivery)];
  // An id is filed under the block after the one that made its change.
  const after = updateId === undefined ? undefined : await readEntry(node, state.heightByUpdateId, updateId);
  if (after === undefined) return undefined;
  return (await ifKept(query(node, Query.queryConsumerValidators, { consumerId: id }, after - 2n)))?.validators;
}
