import type { Channel, Packet } from "#proto/ibc/channel";
import { toHex } from "../../../encoding/bytes.ts";
import type { Context } from "../../framework/context.ts";
import { emitterFor } from "../events.ts";
import { formatHeight } from "../height.ts";
import { type ChannelEnd, orderName } from "../port.ts";
import { connectionIdOf } from "./ends.ts";

const emit = emitterFor("ibc_channel");

export function emitChannelEvent(
  ctx: Context,
  type: string,
  end: ChannelEnd,
  channel: Channel,
  more: Readonly<Record<string, string>> = {},
): void {
  emit(ctx, type, {
    port_id: end.portId,
    channel_id: end.channelId,
    counterparty_port_id: channel.counterparty.portId,
    counterparty_channel_id: type === "channel_open_init" ? undefined : channel.counterparty.channelId,
    connection_id: connectionIdOf(channel),
    ...more,
  });
}

const routeOf = (packet: Packet) => ({
  packet_timeout_height: formatHeight(packet.timeoutHeight),
  packet_timeout_timestamp: packet.timeoutTimestamp,
  packet_sequence: packet.sequence,
  packet_src_port: packet.sourcePort,
  packet_src_channel: packet.sourceChannel,
  packet_dst_port: packet.destinationPort,
  packet_dst_channel: packet.destinationChannel,
});

type PacketEvent = "send_packet" | "recv_packet" | "write_acknowledgement" | "acknowledge_packet";

/** The state keeps only hashes, so relayers learn a packet and its acknowledgement from these events. */
export function emitPacketEvent(ctx: Context, type: PacketEvent, packet: Packet, channel: Channel, ack?: Uint8Array) {
  emit(ctx, type, {
    packet_data_hex: type === "acknowledge_packet" ? undefined : toHex(packet.data),
    ...routeOf(packet),
    packet_ack_hex: ack && toHex(ack),
    packet_channel_ordering: orderName(channel.ordering),
    packet_connection: connectionIdOf(channel),
    connection_id: connectionIdOf(channel),
  });
}

export function emitTimeoutEvent(ctx: Context, packet: Packet, channel: Channel): void {
  emit(ctx, "timeout_packet", {
    ...routeOf(packet),
    connection_id: connectionIdOf(channel),
    packet_channel_ordering: orderName(channel.ordering),
  });
}
