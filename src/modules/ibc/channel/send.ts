import type { Packet, Timeout } from "#proto/ibc/channel";
import { sha256 } from "../../../crypto/hash.ts";
import { concatBytes } from "../../../encoding/bytes.ts";
import { withContext } from "../../../errors/chain-error.ts";
import { uint64Value } from "../../../store/collections/values.ts";
import type { Context } from "../../framework/context.ts";
import { counterpartyHeight, counterpartyTime, requireActive } from "../client/status.ts";
import { requireConnection } from "../connection/ends.ts";
import { channelErrors as errors } from "../errors.ts";
import type { ChannelEnd } from "../port.ts";
import { state } from "../state.ts";
import { requireNotElapsed } from "../timeout.ts";
import { connectionIdOf, requireChannel, requireOpen } from "./ends.ts";
import { emitPacketEvent } from "./events.ts";
import { validatePacket } from "./validation.ts";

/** Covers what the key under which it is stored does not say: the timeout and the data. */
export function commitmentOf({ timeoutTimestamp, timeoutHeight, data }: Packet): Uint8Array {
  const numbers = [timeoutTimestamp, timeoutHeight.revisionNumber, timeoutHeight.revisionHeight];
  return sha256(concatBytes(...numbers.map(uint64Value.encode), sha256(data)));
}

export const describeSource = ({ portId, channelId }: ChannelEnd): string =>
  `source port: ${portId}, source channel: ${channelId}`;

/** Gives the packet's sequence. */
export function sendPacket(ctx: Context, source: ChannelEnd, timeout: Timeout, data: Uint8Array): bigint {
  const channel = requireOpen(requireChannel(ctx, source, source.channelId));
  const sequence = state.nextSend.get(ctx, source);
  if (sequence === undefined) throw errors.sendSequenceNotFound(describeSource(source));
  const packet: Packet = {
    sequence,
    sourcePort: source.portId,
    sourceChannel: source.channelId,
    destinationPort: channel.counterparty.portId,
    destinationChannel: channel.counterparty.channelId,
    data,
    timeoutHeight: timeout.height,
    timeoutTimestamp: timeout.timestamp,
  };
  withContext("constructed packet failed basic validation", () => validatePacket(packet));

  const { clientId } = requireConnection(ctx, connectionIdOf(channel));
  requireActive(ctx, clientId, "send packet using");
  const height = counterpartyHeight(ctx, clientId);
  const time = counterpartyTime(ctx, clientId, height);
  withContext("invalid packet timeout", () => requireNotElapsed(timeout, { height, time }));

  state.nextSend.set(ctx, source, sequence + 1n);
  state.commitments.set(ctx, [source, sequence], commitmentOf(packet));
  emitPacketEvent(ctx, "send_packet", packet, channel);
  return sequence;
}
