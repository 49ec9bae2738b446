// As a connection's, with a say for the port's owner at each step.

import {
  type Channel,
  type MsgChannelCloseConfirm,
  type MsgChannelOpenAck,
  type MsgChannelOpenConfirm,
  type MsgChannelOpenInit,
  type MsgChannelOpenTry,
  type Order,
  State,
} from "#proto/ibc/channel";
import type { ConnectionEnd } from "#proto/ibc/connection";
import { withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { requireActive } from "../client/status.ts";
import { requireConnection, requireStage } from "../connection/ends.ts";
import { formatVersion, formatVersions } from "../connection/versions.ts";
import type { IbcContext } from "../context.ts";
import { connectionErrors, channelErrors as errors } from "../errors.ts";
import { type ChannelEnd, orderName } from "../port.ts";
import { state } from "../state.ts";
import { connectionIdOf, openConnectionOf, ownerOf, requireChannel, stateName, verifyMirror } from "./ends.ts";
import { emitChannelEvent } from "./events.ts";

const checking = <T>(step: string, work: () => T): T => withContext(`channel handshake ${step} failed`, work);

const asking = <T>(step: string, { portId, channelId }: ChannelEnd, work: () => T): T =>
  withContext(`channel ${step} callback failed for port ID: ${portId}, channel ID: ${channelId}`, work);

function requireOrdering({ versions }: ConnectionEnd, ordering: Order): void {
  const [version, ...others] = versions;
  if (!version || others.length > 0) {
    throw connectionErrors.invalidVersion(
      `single version must be negotiated on connection before opening channel, got: ${formatVersions(versions)}`,
    );
  }
  if (!version.features.includes(orderName(ordering))) {
    throw connectionErrors.invalidVersion(
      `connection version ${formatVersion(version)} does not support channel ordering: ${orderName(ordering)}`,
    );
  }
}

function save(ctx: Context, event: string, end: ChannelEnd, channel: Channel): void {
  if (channel.state === State.OPEN) state.channels.reread(ctx, end);
  state.channels.set(ctx, end, channel);
  const isNew = channel.state === State.INIT || channel.state === State.TRYOPEN;
  if (isNew) for (const next of [state.nextSend, state.nextReceive, state.nextAck]) next.set(ctx, end, 1n);
  emitChannelEvent(ctx, event, end, channel, isNew ? { version: channel.version } : {});
}

const newEnd = (ctx: Context, portId: string): ChannelEnd => ({
  portId,
  channelId: `channel-${state.nextChannel.next(ctx)}`,
});

/** The connection need not be open yet. */
export function openInit(ctx: IbcContext, { portId, channel }: MsgChannelOpenInit) {
  const owner = ownerOf(ctx, portId);
  checking("open init", () => {
    const connection = requireConnection(ctx, connectionIdOf(channel));
    requireOrdering(connection, channel.ordering);
    requireActive(ctx, connection.clientId);
  });
  const end = newEnd(ctx, portId);
  const version = asking("open init", end, () => owner.openInit({ ...channel, ...end }));
  save(ctx, "channel_open_init", end, { ...channel, version });
  return { channelId: end.channelId, version };
}

export function openTry(ctx: IbcContext, message: MsgChannelOpenTry) {
  const { portId, proofInit, proofHeight } = message;
  const owner = ownerOf(ctx, portId);
  const channel = { ...message.channel, version: message.counterpartyVersion };
  checking("open try", () => {
    const connection = openConnectionOf(ctx, channel);
    requireOrdering(connection, channel.ordering);
    const proof = { bytes: proofInit, height: proofHeight };
    verifyMirror(ctx, { portId, channelId: "" }, channel, State.INIT, proof, connection);
  });
  const end = newEnd(ctx, portId);
  const version = asking("open try", end, () => owner.openTry({ ...channel, ...end }));
  save(ctx, "channel_open_try", end, { ...channel, version });
  return { channelId: end.channelId, version };
}

export function openAck(ctx: IbcContext, message: MsgChannelOpenAck): void {
  const { portId, channelId, counterpartyVersion: version, proofTry, proofHeight } = message;
  const [owner, end] = [ownerOf(ctx, portId), { portId, channelId }];
  checking("open ack", () => {
    const channel = requireChannel(ctx, end);
    if (channel.state !== State.INIT) {
      throw errors.invalidState(`channel state should be INIT (got ${stateName(channel.state)})`);
    }
    const counterparty = { ...channel.counterparty, channelId: message.counterpartyChannelId };
    const opened = { ...channel, state: State.OPEN, version, counterparty };
    verifyMirror(ctx, end, opened, State.TRYOPEN, { bytes: proofTry, height: proofHeight });
    save(ctx, "channel_open_ack", end, opened);
  });
  asking("open ack", end, () => owner.openAck(end, version));
}

export function openConfirm(
  ctx: IbcContext,
  { portId, channelId, proofAck, proofHeight }: MsgChannelOpenConfirm,
): void {
  const [owner, end] = [ownerOf(ctx, portId), { portId, channelId }];
  checking("open confirm", () => {
    const channel = requireChannel(ctx, end);
    if (channel.state !== State.TRYOPEN) {
      throw errors.invalidState(`channel state is not TRYOPEN (got ${stateName(channel.state)})`);
    }
    verifyMirror(ctx, end, channel, State.OPEN, { bytes: proofAck, height: proofHeight });
    save(ctx, "channel_open_confirm", end, { ...channel, state: State.OPEN });
  });
  asking("open confirm", end, () => owner.openConfirm(end));
}

function asClosed(ctx: Context, end: ChannelEnd): Channel {
  const channel = requireChannel(ctx, end);
  if (channel.state === State.CLOSED) throw errors.invalidState("channel is already CLOSED");
  return { ...channel, state: State.CLOSED };
}

/** For the port's owner, which is therefore not asked. */
export function closeChannel(ctx: Context, end: ChannelEnd): void {
  const closed = asClosed(ctx, end);
  const connection = requireConnection(ctx, connectionIdOf(closed));
  requireActive(ctx, connection.clientId);
  requireStage(connection, "OPEN");
  save(ctx, "channel_close_init", end, closed);
}

export function closeInit(ctx: IbcContext, { portId, channelId }: ChannelEnd): void {
  const [owner, end] = [ownerOf(ctx, portId), { portId, channelId }];
  asking("close init", end, () => owner.closeInit(end));
  checking("close init", () => closeChannel(ctx, end));
}

export function closeConfirm(ctx: IbcContext, message: MsgChannelCloseConfirm): void {
  const { portId, channelId, proofInit, proofHeight } = message;
  const [owner, end] = [ownerOf(ctx, portId), { portId, channelId }];
  asking("close confirm", end, () => owner.closeConfirm(end));
  checking("close confirm", () => {
    const closed = asClosed(ctx, end);
    verifyMirror(ctx, end, closed, State.CLOSED, { bytes: proofInit, height: proofHeight });
    save(ctx, "channel_close_confirm", end, closed);
  });
}
