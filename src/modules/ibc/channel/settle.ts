// A packet's end on the chain that sent it: it is acknowledged or it times out, once. A second report does nothing.

import {
  type Channel,
  type MsgAcknowledgement,
  type MsgTimeout,
  type MsgTimeoutOnClose,
  Order,
  type Packet,
  ResponseResultType,
  State,
} from "#proto/ibc/channel";
import { sha256 } from "../../../crypto/hash.ts";
import { equalBytes } from "../../../encoding/bytes.ts";
import { attempt } from "../../../errors/attempt.ts";
import { withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { encodeAcknowledgement, parseAcknowledgement } from "../acknowledgement.ts";
import { counterpartyTime } from "../client/status.ts";
import { type Fact, fact, verifyPacketFact } from "../connection/counterparty.ts";
import { requireConnection } from "../connection/ends.ts";
import type { IbcContext } from "../context.ts";
import { channelErrors as errors } from "../errors.ts";
import { destinationOf, orderName, sourceOf } from "../port.ts";
import { state } from "../state.ts";
import { requireElapsed, timeoutOf } from "../timeout.ts";
import { connectionIdOf, openConnectionOf, ownerOf, requireChannel, requireOpen, verifyMirror } from "./ends.ts";
import { emitChannelEvent, emitPacketEvent, emitTimeoutEvent } from "./events.ts";
import { commitmentOf, describeSource } from "./send.ts";
import { requireCounterparty } from "./validation.ts";

type Outcome = { readonly result: ResponseResultType };

/** `prove` gives false for a packet that is settled already, and the port's owner is then not told. */
function settle(name: string, prove: () => boolean, tellOwner: () => void): Outcome {
  if (!withContext(`${name} packet verification failed`, prove)) return { result: ResponseResultType.NOOP };
  tellOwner();
  return { result: ResponseResultType.SUCCESS };
}

const listed = (bytes: Uint8Array): string => `[${bytes.join(" ")}]`;

/** Strikes the packet from those in flight, and says whether it was among them. */
function takeInFlight(ctx: Context, packet: Packet, mismatch: (stored: string, given: string) => string): boolean {
  const key = [sourceOf(packet), packet.sequence] as const;
  const [stored, given] = [state.commitments.get(ctx, key), commitmentOf(packet)];
  if (!stored) return false;
  if (!equalBytes(stored, given)) throw errors.invalidPacket(mismatch(listed(stored), listed(given)));
  state.commitments.delete(ctx, key);
  return true;
}

function advanceAcknowledged(ctx: Context, packet: Packet): void {
  const source = sourceOf(packet);
  const next = state.nextAck.get(ctx, source);
  if (next === undefined) throw errors.ackSequenceNotFound(describeSource(source));
  if (packet.sequence !== next) {
    throw errors.outOfOrder(`packet sequence ≠ next ack sequence (${packet.sequence} ≠ ${next})`);
  }
  state.nextAck.set(ctx, source, next + 1n);
}

/** Gaia's ibc-go refuses an acknowledgement that has the usual form, but not its usual bytes. */
function requireCanonical(bytes: Uint8Array): void {
  const parsed = attempt(() => parseAcknowledgement(bytes));
  if (!parsed || equalBytes(encodeAcknowledgement(parsed), bytes)) return;
  throw errors.invalidAcknowledgement("acknowledgement marshalling error");
}

function proveAcknowledged(ctx: Context, message: MsgAcknowledgement): boolean {
  const { packet, acknowledgement, proofAcked, proofHeight } = message;
  const channel = requireOpen(requireChannel(ctx, sourceOf(packet)));
  requireCounterparty(channel, "destination", packet);
  const connection = openConnectionOf(ctx, channel);
  const mismatch = (stored: string, given: string) =>
    `commitment bytes are not equal: got (${given}), expected (${stored})`;
  if (!takeInFlight(ctx, packet, mismatch)) return false;
  if (ctx.sdk === "0.53") requireCanonical(acknowledgement);
  const key = [destinationOf(packet), packet.sequence] as const;
  const answered = fact("packet acknowledgement", state.acknowledgements, key, sha256(acknowledgement));
  verifyPacketFact(ctx, connection, { bytes: proofAcked, height: proofHeight }, answered);
  if (channel.ordering === Order.ORDERED) advanceAcknowledged(ctx, packet);
  emitPacketEvent(ctx, "acknowledge_packet", packet, channel);
  return true;
}

export function acknowledgePacket(ctx: IbcContext, message: MsgAcknowledgement): Outcome {
  const { packet, acknowledgement } = message;
  const owner = ownerOf(ctx, packet.sourcePort);
  return settle(
    "acknowledge",
    () => proveAcknowledged(ctx, message),
    () => withContext("acknowledge packet callback failed", () => owner.acknowledged(packet, acknowledgement)),
  );
}

/** What the other chain's store shows if it has not received the packet. */
function neverReceived(channel: Channel, message: MsgTimeout): Fact {
  const { packet, nextSequenceRecv } = message;
  const destination = destinationOf(packet);
  if (channel.ordering !== Order.ORDERED) {
    return fact("packet receipt absence", state.receipts, [destination, packet.sequence], undefined);
  }
  if (nextSequenceRecv > packet.sequence) {
    const reason = `packet already received, next sequence receive > packet sequence (${nextSequenceRecv} > ${packet.sequence}`;
    // The reference has another code for a closed channel, and leaves the bracket open there.
    throw "proofClose" in message ? errors.invalidPacket(reason) : errors.packetReceived(`${reason})`);
  }
  return fact("next sequence receive", state.nextReceive, destination, nextSequenceRecv);
}

/** The packet has not arrived, and never can: its timeout has passed over there, or the channel is closed there. */
function proveLost(ctx: Context, message: MsgTimeout, proofClose: Uint8Array | undefined): boolean {
  const { packet, proofUnreceived, proofHeight: height } = message;
  const source = sourceOf(packet);
  const channel = requireChannel(ctx, source);
  requireCounterparty(channel, "destination", packet);
  const connection = requireConnection(ctx, connectionIdOf(channel));
  if (!proofClose) {
    const time = counterpartyTime(ctx, connection.clientId, height);
    withContext("packet timeout not reached", () => requireElapsed(timeoutOf(packet), { height, time }));
  }
  const mismatch = (stored: string, given: string) =>
    `packet commitment bytes are not equal: got (${stored}), expected (${given})`;
  if (!takeInFlight(ctx, packet, mismatch)) return false;
  if (proofClose) verifyMirror(ctx, source, channel, State.CLOSED, { bytes: proofClose, height }, connection);
  verifyPacketFact(ctx, connection, { bytes: proofUnreceived, height }, neverReceived(channel, message));

  // No later packet could arrive in order.
  if (channel.ordering === Order.ORDERED) {
    state.channels.set(ctx, source, { ...channel, state: State.CLOSED });
    emitChannelEvent(ctx, "channel_close", source, channel, { packet_channel_ordering: orderName(channel.ordering) });
  }
  emitTimeoutEvent(ctx, packet, channel);
  return true;
}

export function timeOutPacket(ctx: IbcContext, message: MsgTimeout | MsgTimeoutOnClose): Outcome {
  const owner = ownerOf(ctx, message.packet.sourcePort);
  const proofClose = "proofClose" in message ? message.proofClose : undefined;
  return settle(
    proofClose ? "timeout on close" : "timeout",
    () => proveLost(ctx, message, proofClose),
    () =>
      withContext(`timeout ${proofClose ? "on close" : "packet"} callback failed`, () =>
        owner.timedOut(message.packet),
      ),
  );
}
