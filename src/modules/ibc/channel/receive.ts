import {
  type Acknowledgement,
  type Channel,
  type MsgRecvPacket,
  Order,
  type Packet,
  ResponseResultType,
} from "#proto/ibc/channel";
import type { Event } from "#proto/tendermint/abci";
import { sha256 } from "../../../crypto/hash.ts";
import { withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { encodeAcknowledgement } from "../acknowledgement.ts";
import { fact, verifyPacketFact } from "../connection/counterparty.ts";
import type { IbcContext } from "../context.ts";
import { channelErrors as errors } from "../errors.ts";
import { type ChannelEnd, destinationOf, type Port, sourceOf } from "../port.ts";
import { phantoms, state } from "../state.ts";
import { ownMoment, requireNotElapsed, timeoutOf } from "../timeout.ts";
import { openConnectionOf, ownerOf, requireChannel, requireOpen } from "./ends.ts";
import { emitPacketEvent } from "./events.ts";
import { commitmentOf } from "./send.ts";
import { requireCounterparty } from "./validation.ts";

export const RECEIPT: Uint8Array = Buffer.of(1);

function nextToReceive(ctx: Context, end: ChannelEnd): bigint {
  const next = state.nextReceive.get(ctx, end);
  if (next !== undefined) return next;
  throw errors.receiveSequenceNotFound(`destination port: ${end.portId}, destination channel: ${end.channelId}`);
}

export const wasReceived = (ctx: Context, end: ChannelEnd, channel: Channel, sequence: bigint): boolean =>
  channel.ordering === Order.ORDERED ? sequence < nextToReceive(ctx, end) : state.receipts.has(ctx, [end, sequence]);

/** Gives false if the packet had been received before. */
function markReceived(ctx: Context, end: ChannelEnd, channel: Channel, sequence: bigint): boolean {
  phantoms.firstToReceive.read(ctx, end);
  if (channel.ordering !== Order.ORDERED) {
    if (state.receipts.get(ctx, [end, sequence])) return false;
    state.receipts.set(ctx, [end, sequence], RECEIPT);
    return true;
  }
  const next = nextToReceive(ctx, end);
  if (sequence < next) return false;
  if (sequence > next) throw errors.outOfOrder(`packet sequence ≠ next receive sequence (${sequence} ≠ ${next})`);
  state.nextReceive.set(ctx, end, next + 1n);
  return true;
}

const receivingChannel = (ctx: Context, packet: Packet): Channel =>
  requireOpen(requireChannel(ctx, destinationOf(packet), packet.destinationChannel));

/** Proves that the packet was sent, and marks it received. Gives false if it had been received before. */
export function admitPacket(ctx: Context, { packet, proofCommitment, proofHeight }: MsgRecvPacket): boolean {
  return withContext("receive packet verification failed", () => {
    const [end, channel] = [destinationOf(packet), receivingChannel(ctx, packet)];
    requireCounterparty(channel, "source", packet);
    const connection = openConnectionOf(ctx, channel);
    withContext("packet timeout elapsed", () => requireNotElapsed(timeoutOf(packet), ownMoment(ctx)));
    const sent = fact(
      "packet commitment",
      state.commitments,
      [sourceOf(packet), packet.sequence],
      commitmentOf(packet),
    );
    withContext("couldn't verify counterparty packet commitment", () =>
      verifyPacketFact(ctx, connection, { bytes: proofCommitment, height: proofHeight }, sent),
    );
    if (!markReceived(ctx, end, channel, packet.sequence)) return false;
    emitPacketEvent(ctx, "recv_packet", packet, channel);
    return true;
  });
}

const FAILED = "ibccallbackerror-";

/** Renamed, so that no one takes what was undone for something that happened. */
const asUndone = ({ type, attributes }: Event): Event => ({
  type: FAILED + type,
  attributes: attributes.map((attribute) => ({ ...attribute, key: FAILED + attribute.key })),
});

const succeeded = (acknowledgement: Acknowledgement): boolean => acknowledgement.result !== undefined;

function deliver(ctx: Context, owner: Port, packet: Packet): Acknowledgement {
  const [acknowledgement, events] = ctx.capturingEvents(() => ctx.draft.branch(() => owner.receive(packet), succeeded));
  ctx.emitAll(succeeded(acknowledgement) ? events : events.map(asUndone));
  return acknowledgement;
}

function writeAcknowledgement(ctx: Context, packet: Packet, acknowledgement: Uint8Array): void {
  const channel = receivingChannel(ctx, packet);
  phantoms.firstToReceive.read(ctx, destinationOf(packet));
  const key = [destinationOf(packet), packet.sequence] as const;
  if (state.acknowledgements.has(ctx, key)) throw errors.acknowledgementExists();
  state.acknowledgements.set(ctx, key, sha256(acknowledgement));
  emitPacketEvent(ctx, "write_acknowledgement", packet, channel, acknowledgement);
}

/** Relayers race each other, so a packet that comes a second time is no error: nothing happens. */
export function receivePacket(ctx: IbcContext, message: MsgRecvPacket): { result: ResponseResultType } {
  const { packet } = message;
  const owner = ownerOf(ctx, packet.destinationPort);
  if (!admitPacket(ctx, message)) return { result: ResponseResultType.NOOP };
  writeAcknowledgement(ctx, packet, encodeAcknowledgement(deliver(ctx, owner, packet)));
  return { result: ResponseResultType.SUCCESS };
}
