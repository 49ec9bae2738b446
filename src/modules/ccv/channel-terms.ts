// What both ends ask of a proposed channel.

import { Order } from "#proto/ibc/channel";
import { channelErrors, portErrors } from "../ibc/errors.ts";
import { type ChannelProposal, checkOrdering } from "../ibc/port.ts";
import { ccvErrors } from "./errors.ts";

/** Each change builds on the one before, so the channel must keep them in order. */
export const checkOrdered = (proposal: ChannelProposal): void => checkOrdering(proposal, Order.ORDERED);

export function checkCounterpartyPort({ counterparty: { portId } }: ChannelProposal, expected: string): void {
  if (portId !== expected) throw portErrors.invalidPort(`invalid counterparty port: ${portId}, expected ${expected}`);
}

export function soleConnection({ connectionHops: [connectionId, ...furtherHops] }: ChannelProposal): string {
  if (connectionId !== undefined && furtherHops.length === 0) return connectionId;
  throw channelErrors.tooManyHops("must have direct connection to provider chain");
}

/** For the steps that an end would take if the provider led the handshake. */
export function refuseOtherOrder(): never {
  throw ccvErrors.invalidChannelFlow("channel handshake must be initiated by consumer chain");
}
