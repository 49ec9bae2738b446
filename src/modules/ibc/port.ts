import { type Acknowledgement, type Channel, type Order, OrderEnum, type Packet } from "#proto/ibc/channel";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { channelErrors, portErrors } from "./errors.ts";

/** One side of a channel. */
export interface ChannelEnd {
  readonly portId: string;
  readonly channelId: string;
}

export const isSameEnd = (a: ChannelEnd, b: ChannelEnd): boolean =>
  a.portId === b.portId && a.channelId === b.channelId;

export const describeEnd = ({ portId, channelId }: ChannelEnd): string =>
  `port ID (${portId}) channel ID (${channelId})`;

/** A channel that is about to be opened, with the version that its proposer wants. */
export type ChannelProposal = ChannelEnd & Omit<Channel, "state">;

export const orderName = (ordering: Order): string => enumName(OrderEnum, ordering);

export function checkOrdering({ ordering }: ChannelProposal, expected: Order): void {
  if (ordering === expected) return;
  throw channelErrors.invalidOrdering(`expected ${orderName(expected)} channel, got ${orderName(ordering)} `);
}

export function checkOwnPort({ portId }: ChannelProposal, expected: string): void {
  if (portId !== expected) throw portErrors.invalidPort(`invalid port: ${portId}, expected ${expected}`);
}

export const sourceOf = (packet: Packet): ChannelEnd => ({
  portId: packet.sourcePort,
  channelId: packet.sourceChannel,
});

export const destinationOf = (packet: Packet): ChannelEnd => ({
  portId: packet.destinationPort,
  channelId: packet.destinationChannel,
});

/** What IBC asks of the module that owns a port. It refuses a step by throwing. */
export interface Port {
  /** Gives the version to use. */
  openInit(proposal: ChannelProposal): string;
  /** Gives the version to use. */
  openTry(proposal: ChannelProposal): string;
  openAck(end: ChannelEnd, counterpartyVersion: string): void;
  openConfirm(end: ChannelEnd): void;
  closeInit(end: ChannelEnd): void;
  closeConfirm(end: ChannelEnd): void;
  /** An error acknowledgement undoes what this wrote, and the packet still counts as received. */
  receive(packet: Packet): Acknowledgement;
  acknowledged(packet: Packet, acknowledgement: Uint8Array): void;
  timedOut(packet: Packet): void;
}

/** A port as its module writes it, before the app binds it to a context. */
export type PortOwner<C> = {
  readonly [Step in keyof Port]: (ctx: C, ...rest: Parameters<Port[Step]>) => ReturnType<Port[Step]>;
};
