import type { Height } from "#proto/ibc/client";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { closeChannel, openInit } from "./channel/handshake.ts";
import { channelMessages } from "./channel/messages.ts";
import { channelQueries } from "./channel/queries.ts";
import { sendPacket } from "./channel/send.ts";
import { createClient } from "./client/lifecycle.ts";
import { clientMessages } from "./client/messages.ts";
import { clientQueries } from "./client/queries.ts";
import { clientStatus } from "./client/status.ts";
import { convicts, verifyMisbehaviour } from "./client/trust.ts";
import { connectionMessages } from "./connection/messages.ts";
import { connectionQueries } from "./connection/queries.ts";
import type { IbcContext } from "./context.ts";
import { genesis } from "./genesis.ts";
import type { ChannelEnd } from "./port.ts";
import { state } from "./state.ts";

export const ibcModule: Module<IbcContext> = {
  name: "ibc",
  messages: [...clientMessages, ...connectionMessages, ...channelMessages],
  queries: [...clientQueries, ...connectionQueries, ...channelQueries],
  genesis,
};

export const ibcKeeper = {
  createClient,
  clientStatus,
  clientState: (ctx: Context, id: string) => state.clients.get(ctx, id),
  consensusState: (ctx: Context, id: string, height: Height) => state.consensusStates.get(ctx, [id, height]),
  isMisbehaviour: convicts,
  verifyMisbehaviour,
  connection: (ctx: Context, id: string) => state.connections.get(ctx, id),
  channel: (ctx: Context, end: ChannelEnd) => state.channels.get(ctx, end),
  proposeChannel: openInit,
  closeChannel,
  sendPacket,
};
