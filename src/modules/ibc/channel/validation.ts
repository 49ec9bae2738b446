import { type Channel, Order, type Packet, State } from "#proto/ibc/channel";
import { channelErrors as errors } from "../errors.ts";
import { validateChannelId, validateConnectionId, validatePortId } from "../identifiers.ts";
import { orderName } from "../port.ts";
import { isUnlimited, timeoutOf } from "../timeout.ts";
import { connectionIdOf } from "./ends.ts";

const MAX_PACKET_BYTES = 256 * 1024;

export function validateChannel(channel: Channel): void {
  const { ordering, counterparty } = channel;
  if (channel.state === State.UNINITIALIZED_UNSPECIFIED) throw errors.invalidState();
  if (ordering !== Order.ORDERED && ordering !== Order.UNORDERED) throw errors.invalidOrdering(orderName(ordering));
  if (channel.connectionHops.length !== 1)
    throw errors.tooManyHops("current IBC version only supports one connection hop");
  validateConnectionId(connectionIdOf(channel), "invalid connection hop ID");
  validatePortId(counterparty.portId, "invalid counterparty port ID");
  if (counterparty.channelId !== "") validateChannelId(counterparty.channelId, "invalid counterparty channel ID");
}

export function validatePacket(packet: Packet): void {
  validatePortId(packet.sourcePort, "invalid source port ID");
  validatePortId(packet.destinationPort, "invalid destination port ID");
  validateChannelId(packet.sourceChannel, "invalid source channel ID");
  validateChannelId(packet.destinationChannel, "invalid destination channel ID");
  if (packet.sequence === 0n) throw errors.invalidPacket("packet sequence cannot be 0");
  if (isUnlimited(timeoutOf(packet))) {
    throw errors.invalidPacket("packet timeout height and packet timeout timestamp cannot both be 0");
  }
  if (packet.data.length === 0) throw errors.invalidPacket("packet data bytes cannot be empty");
  if (packet.data.length > MAX_PACKET_BYTES) {
    throw errors.invalidPacket(`packet data bytes cannot exceed ${MAX_PACKET_BYTES} bytes`);
  }
}

/** A packet must name the other end that its channel has. */
export function requireCounterparty(channel: Channel, role: "source" | "destination", packet: Packet): void {
  const { portId, channelId } = channel.counterparty;
  const parts = [
    ["port", packet[`${role}Port`], portId],
    ["channel", packet[`${role}Channel`], channelId],
  ];
  for (const [part, named, actual] of parts) {
    if (named === actual) continue;
    throw errors.invalidPacket(
      `packet ${role} ${part} doesn't match the counterparty's ${part} (${named} ≠ ${actual})`,
    );
  }
}
