import { State } from "#proto/ibc/channel";
import { type ConsumerId, PROVIDER_PORT } from "../ccv/identifiers.ts";
import { skipOnFailure } from "../framework/skip.ts";
import { channelErrors, clientErrors, connectionErrors } from "../ibc/errors.ts";
import type { ChannelEnd } from "../ibc/port.ts";
import type { ProviderContext } from "./context.ts";
import { state } from "./state.ts";

export function linkClient(ctx: ProviderContext, id: ConsumerId, clientId: string): void {
  state.clientId.set(ctx, id, clientId);
  state.consumerByClient.set(ctx, clientId, id);
}

export function linkChannel(ctx: ProviderContext, id: ConsumerId, channelId: string, height: bigint): void {
  state.channelId.set(ctx, id, channelId);
  state.consumerByChannel.set(ctx, channelId, id);
  state.channelHeight.set(ctx, id, height);
}

/** `undefined` until the handshake is done, and where the channel exists only on the chain that this was forked from. */
export function localChannel(ctx: ProviderContext, id: ConsumerId): ChannelEnd | undefined {
  const channelId = state.channelId.get(ctx, id);
  if (channelId === undefined) return undefined;
  const end = { portId: PROVIDER_PORT, channelId };
  return ctx.ibc.channel(end) && end;
}

/** Closes the channel if it can, and forgets it and the client. */
export function unlink(ctx: ProviderContext, id: ConsumerId): void {
  const end = localChannel(ctx, id);
  if (end && ctx.ibc.channel(end)?.state !== State.CLOSED) {
    skipOnFailure(ctx, `closing the channel to consumer ${id}`, () => ctx.ibc.closeChannel(end));
  }
  const [clientId, channelId] = [state.clientId.get(ctx, id), state.channelId.get(ctx, id)];
  if (clientId !== undefined) state.consumerByClient.delete(ctx, clientId);
  if (channelId !== undefined) state.consumerByChannel.delete(ctx, channelId);
  state.clientId.delete(ctx, id);
  state.channelId.delete(ctx, id);
}

export function clientOfConnection(ctx: ProviderContext, connectionId: string) {
  const connection = ctx.ibc.connection(connectionId);
  if (!connection) throw connectionErrors.notFound(`connection not found for connection ID: ${connectionId}`);
  const { clientId } = connection;
  const client = ctx.ibc.clientState(clientId);
  if (!client) throw clientErrors.notFound(`client not found for client ID: ${clientId}`);
  return { connectionId, connection, clientId, client };
}

export function clientOfChannel(ctx: ProviderContext, end: ChannelEnd) {
  const [connectionId] = ctx.ibc.channel(end)?.connectionHops ?? [];
  if (connectionId === undefined) throw channelErrors.notFound(`channel not found for channel ID: ${end.channelId}`);
  return clientOfConnection(ctx, connectionId);
}
