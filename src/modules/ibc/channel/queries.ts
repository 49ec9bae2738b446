import type { PageRequest } from "#proto/cosmos/pagination";
import { type Channel, Order, type PacketState } from "#proto/ibc/channel";
import { Query } from "#proto/ibc/channel-query";
import type { Context } from "../../framework/context.ts";
import { paginate } from "../../framework/pagination.ts";
import { routes } from "../../framework/routes.ts";
import { invalidArgument } from "../../framework/status.ts";
import { queriedConnection } from "../connection/queries.ts";
import { channelErrors as errors } from "../errors.ts";
import { ownHeight } from "../height.ts";
import { validateConnectionId } from "../identifiers.ts";
import { type ChannelEnd, describeEnd } from "../port.ts";
import { checkArgument, checkEnd, consensusReply, found, identifiedClient, unproven } from "../replies.ts";
import { state } from "../state.ts";
import { connectionIdOf } from "./ends.ts";
import { wasReceived } from "./receive.ts";

type PacketRecords = typeof state.commitments;

const labelled = ({ portId, channelId }: ChannelEnd): string => `port-id: ${portId}, channel-id ${channelId}`;

/** `describe` is how the reference names a missing channel in that query. */
function queriedChannel(ctx: Context, end: ChannelEnd, describe = describeEnd): Channel {
  checkEnd(end);
  return found(state.channels.get(ctx, end), () => errors.notFound(describe(end)));
}

const clientIdOf = (ctx: Context, channel: Channel): string => queriedConnection(ctx, connectionIdOf(channel)).clientId;

function channelPage(ctx: Context, request: PageRequest | undefined, filter?: (channel: Channel) => boolean) {
  const { items, pagination } = paginate(ctx, state.channels, request, { filter });
  return { channels: items.map(([end, channel]) => ({ ...channel, ...end })), pagination, height: ownHeight(ctx) };
}

function packetRecord(ctx: Context, records: PacketRecords, { sequence, ...end }: ChannelEnd & { sequence: bigint }) {
  checkEnd(end);
  if (sequence === 0n) throw invalidArgument("packet sequence cannot be 0");
  queriedChannel(ctx, end);
  return records.get(ctx, [end, sequence]);
}

function packetPage(ctx: Context, records: PacketRecords, request: ChannelEnd & { pagination?: PageRequest }) {
  queriedChannel(ctx, request);
  const { items, pagination } = paginate(ctx, records, request.pagination, { prefix: [request] });
  const packets = items.map(([[end, sequence], data]): PacketState => ({ ...end, sequence, data }));
  return { packets, pagination, height: ownHeight(ctx) };
}

function sequencesWhere(ctx: Context, sequences: readonly bigint[], holds: (sequence: bigint) => boolean) {
  const zero = sequences.indexOf(0n);
  if (zero >= 0) throw invalidArgument(`packet sequence ${zero} cannot be 0`);
  return { sequences: sequences.filter(holds), height: ownHeight(ctx) };
}

export const channelQueries = routes<Context, typeof Query>(Query, {
  channel: (ctx, end) => ({ channel: queriedChannel(ctx, end, labelled), ...unproven(ctx) }),

  channels: (ctx, { pagination }) => channelPage(ctx, pagination),

  connectionChannels(ctx, { connection, pagination }) {
    checkArgument(() => validateConnectionId(connection));
    return channelPage(ctx, pagination, (channel) => connectionIdOf(channel) === connection);
  },

  channelClientState(ctx, end) {
    const channel = queriedChannel(ctx, end, () => `port-id: ${end.portId}, channel-id: ${end.channelId}`);
    return { identifiedClientState: identifiedClient(ctx, clientIdOf(ctx, channel)), ...unproven(ctx) };
  },

  channelConsensusState: (ctx, request) =>
    consensusReply(ctx, clientIdOf(ctx, queriedChannel(ctx, request, labelled)), request),

  packetCommitment: (ctx, request) => ({
    commitment: found(
      packetRecord(ctx, state.commitments, request),
      () => new Error("packet commitment hash not found"),
    ),
    ...unproven(ctx),
  }),

  packetCommitments(ctx, request) {
    const { packets, ...page } = packetPage(ctx, state.commitments, request);
    return { commitments: packets, ...page };
  },

  packetReceipt: (ctx, request) => ({ received: !!packetRecord(ctx, state.receipts, request), ...unproven(ctx) }),

  packetAcknowledgement(ctx, request) {
    const hash = packetRecord(ctx, state.acknowledgements, request);
    return { acknowledgement: found(hash, () => new Error("packet acknowledgement hash not found")), ...unproven(ctx) };
  },

  packetAcknowledgements(ctx, request) {
    const { portId, channelId, packetCommitmentSequences: wanted } = request;
    if (wanted.length === 0) {
      const { packets, ...page } = packetPage(ctx, state.acknowledgements, request);
      return { acknowledgements: packets, ...page };
    }
    queriedChannel(ctx, request);
    const acknowledgements = wanted.flatMap((sequence) => {
      const data = state.acknowledgements.get(ctx, [request, sequence]);
      return data ? [{ portId, channelId, sequence, data }] : [];
    });
    return { acknowledgements, height: ownHeight(ctx) };
  },

  unreceivedPackets(ctx, { packetCommitmentSequences, ...end }) {
    const channel = queriedChannel(ctx, end, labelled);
    return sequencesWhere(ctx, packetCommitmentSequences, (sequence) => !wasReceived(ctx, end, channel, sequence));
  },

  unreceivedAcks(ctx, { packetAckSequences, ...end }) {
    queriedChannel(ctx, end);
    return sequencesWhere(ctx, packetAckSequences, (sequence) => state.commitments.has(ctx, [end, sequence]));
  },

  nextSequenceReceive(ctx, end) {
    const next = queriedChannel(ctx, end, labelled).ordering === Order.ORDERED ? state.nextReceive.get(ctx, end) : 0n;
    return { nextSequenceReceive: found(next, () => errors.receiveSequenceNotFound(labelled(end))), ...unproven(ctx) };
  },

  nextSequenceSend(ctx, end) {
    checkEnd(end);
    const next = state.nextSend.get(ctx, end);
    return { nextSequenceSend: found(next, () => errors.sendSequenceNotFound(labelled(end))), ...unproven(ctx) };
  },
});
