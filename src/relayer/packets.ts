import {
  type IdentifiedChannel,
  MsgAcknowledgement,
  MsgRecvPacket,
  MsgTimeout,
  MsgTimeoutOnClose,
  Order,
  type Packet,
  State,
} from "#proto/ibc/channel";
import { Query } from "#proto/ibc/channel-query";
import { query, queryAll } from "../client/query.ts";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import { heightOf } from "../modules/ibc/height.ts";
import type { ChannelEnd } from "../modules/ibc/port.ts";
import { state } from "../modules/ibc/state.ts";
import { hasElapsed, type Moment, timeoutOf } from "../modules/ibc/timeout.ts";
import type { Node } from "../node/node.ts";
import { uint64Value } from "../store/collections/values.ts";
import { ascending } from "../structures/order.ts";
import { type Path, reversed } from "./chain.ts";
import { requireActive } from "./clients.ts";
import type { Errand, Witness } from "./delivery.ts";
import { type LoggedPacket, readPackets } from "./packet-log.ts";

/** Both ends of a channel: `near` on a path's first chain. */
export interface Ends {
  readonly near: IdentifiedChannel;
  readonly far: IdentifiedChannel;
}

/** The sequences of the packets that one end has sent and not yet heard the end of, in rising order. */
export interface Backlog {
  readonly unreceived: readonly bigint[];
  readonly unacknowledged: readonly bigint[];
}

const idOf = ({ portId, channelId }: ChannelEnd): ChannelEnd => ({ portId, channelId });

export async function backlogOf({ from, to }: Path, { near, far }: Ends): Promise<Backlog> {
  const { commitments } = await queryAll(from.chain.node, Query.packetCommitments, idOf(near));
  const inFlight = commitments.map(({ sequence }) => sequence).sort(ascending);
  if (inFlight.length === 0) return { unreceived: [], unacknowledged: [] };
  const request = { ...idOf(far), packetCommitmentSequences: inFlight };
  const unreceived = new Set((await query(to.chain.node, Query.unreceivedPackets, request)).sequences);
  return { unreceived: [...unreceived], unacknowledged: inFlight.filter((sequence) => !unreceived.has(sequence)) };
}

/** The part of the backlog that can still be carried or timed out, given the state of the channel. */
export async function awaitedOf(path: Path, ends: Ends): Promise<Backlog> {
  const { ordering, state: senderState } = ends.near;
  // The timeout that closes an ordered channel is the end of its other packets too.
  if (ordering === Order.ORDERED && senderState === State.CLOSED) return { unreceived: [], unacknowledged: [] };
  const backlog = await backlogOf(path, ends);
  return senderState === State.OPEN ? backlog : { ...backlog, unacknowledged: [] };
}

async function latestMoment(node: Node): Promise<Moment> {
  const header = await node.header();
  return { height: heightOf(header), time: header.time };
}

/** The earliest at which a transaction sent now could run. */
async function nextMoment(node: Node): Promise<Moment> {
  const header = await node.header();
  return { height: heightOf({ ...header, height: header.height + 1n }), time: node.nextBlockTime?.() ?? header.time };
}

/** On an ordered channel, nothing gets past a packet that is too late. */
function inTime(packets: readonly Packet[], { ordering }: IdentifiedChannel, now: Moment): Packet[] {
  const isLate = (packet: Packet) => hasElapsed(timeoutOf(packet), now);
  const firstLate = ordering === Order.ORDERED ? packets.findIndex(isLate) : -1;
  return firstLate >= 0 ? packets.slice(0, firstLate) : packets.filter((packet) => !isLate(packet));
}

async function sentPackets({ from }: Path, { near }: Ends, sequences: readonly bigint[]): Promise<Packet[]> {
  return (await readPackets(from.chain.node, "sent", near, sequences)).map(({ packet }) => packet);
}

/** Carries the packets that the near end has sent, while they are in time. */
export async function packetErrands(path: Path, ends: Ends): Promise<Errand[]> {
  const [{ near, far }, { node }] = [ends, path.to.chain];
  if (near.state !== State.OPEN || far.state !== State.OPEN) return [];
  const { unreceived } = await backlogOf(path, ends);
  // Packets pile up before an expired client, and reading them at every try would take ever longer.
  if (unreceived.length > 0) await requireActive(path.to);
  const packets = await sentPackets(path, ends, unreceived);
  if (inTime(packets, near, await latestMoment(node)).length === 0) return [];
  const errand: Errand = async ({ prove, stamp }) => {
    const arrival = async (packet: Packet) => {
      const { proof } = await prove(state.commitments, [near, packet.sequence]);
      return pack(MsgRecvPacket, { packet, proofCommitment: proof, ...stamp });
    };
    return Promise.all(inTime(packets, near, await nextMoment(node)).map(arrival));
  };
  return [errand];
}

async function acknowledgementMessage(near: ChannelEnd, logged: LoggedPacket, { prove, stamp }: Witness): Promise<Any> {
  const { proof } = await prove(state.acknowledgements, [near, logged.packet.sequence]);
  return pack(MsgAcknowledgement, { ...logged, proofAcked: proof, ...stamp });
}

async function timeoutMessage(near: IdentifiedChannel, packet: Packet, { prove, stamp }: Witness): Promise<Any> {
  const isOrdered = near.ordering === Order.ORDERED;
  const { value, proof } = await (isOrdered
    ? prove(state.nextReceive, near)
    : prove(state.receipts, [near, packet.sequence]));
  const nextSequenceRecv = isOrdered ? uint64Value.decode(value) : packet.sequence;
  const timeout = { packet, proofUnreceived: proof, nextSequenceRecv, ...stamp };
  if (near.state !== State.CLOSED) return pack(MsgTimeout, timeout);
  return pack(MsgTimeoutOnClose, { ...timeout, proofClose: (await prove(state.channels, near)).proof });
}

/** The packets that can no longer arrive. On an ordered channel, only the first can be timed out. */
async function lostPackets(path: Path, ends: Ends, { unreceived }: Backlog): Promise<Packet[]> {
  const { near: sender, far: receiver } = ends;
  const isOrdered = sender.ordering === Order.ORDERED;
  const packets = await sentPackets(path, ends, isOrdered ? unreceived.slice(0, 1) : unreceived);
  const now = await latestMoment(path.to.chain.node);
  return packets.filter((packet) => receiver.state === State.CLOSED || hasElapsed(timeoutOf(packet), now));
}

/** Tells the far end what became of its packets: how each was answered, or that it never came. */
export async function outcomeErrands(path: Path, { near, far }: Ends): Promise<Errand[]> {
  const [outward, ends] = [reversed(path), { near: far, far: near }];
  const backlog = await awaitedOf(outward, ends);
  const answered = await readPackets(path.from.chain.node, "answered", near, backlog.unacknowledged);
  const lost = await lostPackets(outward, ends, backlog);
  if (answered.length + lost.length === 0) return [];
  const errand: Errand = (witness) =>
    Promise.all([
      ...answered.map((logged) => acknowledgementMessage(near, logged, witness)),
      ...lost.map((packet) => timeoutMessage(near, packet, witness)),
    ]);
  return [errand];
}
