import { type Channel, State, StateEnum } from "#proto/ibc/channel";
import type { ConnectionEnd } from "#proto/ibc/connection";
import { enumName } from "../../../encoding/protobuf/descriptor.ts";
import type { Context } from "../../framework/context.ts";
import { fact, type Proof, verifyHandshakeFact } from "../connection/counterparty.ts";
import { requireConnection } from "../connection/ends.ts";
import type { IbcContext } from "../context.ts";
import { channelErrors as errors, portErrors } from "../errors.ts";
import { type ChannelEnd, describeEnd, type Port } from "../port.ts";
import { state } from "../state.ts";

export const stateName = (channelState: State): string => enumName(StateEnum, channelState);

/** A channel runs over exactly one connection. */
export const connectionIdOf = (channel: Pick<Channel, "connectionHops">): string => channel.connectionHops[0] ?? "";

export function requireChannel(ctx: Context, end: ChannelEnd, shownAs = describeEnd(end)): Channel {
  const channel = state.channels.get(ctx, end);
  if (!channel) throw errors.notFound(shownAs);
  return channel;
}

export function requireOpen(channel: Channel): Channel {
  if (channel.state !== State.OPEN) throw errors.invalidState(`channel is not OPEN (got ${stateName(channel.state)})`);
  return channel;
}

export const openConnectionOf = (ctx: Context, channel: Channel): ConnectionEnd =>
  requireConnection(ctx, connectionIdOf(channel), "OPEN");

/** A port belongs to the owner of that name, or else to the first whose name it contains. */
export function ownerOf(ctx: IbcContext, portId: string): Port {
  const names = Object.keys(ctx.ports).sort();
  const name = names.includes(portId) ? portId : names.find((candidate) => portId.includes(candidate));
  const owner = name === undefined ? undefined : ctx.ports[name];
  if (!owner) throw portErrors.routeNotFound(`route not found to portID: ${portId}`);
  return owner;
}

/** Checks that the other chain holds the mirror image of our channel, which it knows as `end`, in the given state. */
export function verifyMirror(
  ctx: Context,
  end: ChannelEnd,
  ours: Channel,
  theirState: State,
  proof: Proof,
  connection = openConnectionOf(ctx, ours),
): void {
  const connectionHops = [connection.counterparty.connectionId];
  const theirs = { ...ours, state: theirState, counterparty: end, connectionHops };
  verifyHandshakeFact(ctx, connection, proof, fact("channel state", state.channels, ours.counterparty, theirs));
}
