// A trace names clients, connections and channels by their numbers. These find the relayer's path behind each.

import { Query as ChannelQuery } from "#proto/ibc/channel-query";
import { Query as ConnectionQuery } from "#proto/ibc/connection";
import { pathOf } from "../../devnet/guests/link.ts";
import type { ChannelEnd } from "../../modules/ibc/port.ts";
import { type Path, reversed } from "../../relayer/chain.ts";
import { PROVIDER } from "../cast.ts";
import { converted, uint64 } from "../readers.ts";
import type { Stage } from "../stage.ts";

const numbered = (prefix: string) => converted(uint64, (number) => `${prefix}-${number}`);

export const clientId = numbered("07-tendermint");
export const connectionId = numbered("connection");
export const channelId = numbered("channel");

export interface Between {
  readonly ChainA: string;
  readonly ChainB: string;
}

export const pathOfClients = (stage: Stage, { ChainA, ChainB }: Between, onA: string, onB: string): Path => ({
  from: { chain: stage.relayChain(ChainA), clientId: onA },
  to: { chain: stage.relayChain(ChainB), clientId: onB },
});

export async function pathOfConnection(stage: Stage, chains: Between, connectionId: string): Promise<Path> {
  const { connection } = await stage.query(chains.ChainA, ConnectionQuery.connection, { connectionId });
  if (!connection) throw new Error(`${chains.ChainA} has no ${connectionId}`);
  return pathOfClients(stage, chains, connection.clientId, connection.counterparty.clientId);
}

export async function pathOfChannel(stage: Stage, chains: Between, end: ChannelEnd): Promise<Path> {
  const { channel } = await stage.query(chains.ChainA, ChannelQuery.channel, end);
  return pathOfConnection(stage, chains, channel?.connectionHops[0] ?? "");
}

/** Between the provider and a consumer, either way, on the clients that the launch made. */
export function pathOfLaunch(stage: Stage, from: string, to: string): Path {
  const path = pathOf(stage.network, stage.consumer(from === PROVIDER ? to : from));
  if (!path || ![from, to].includes(PROVIDER)) throw new Error(`one of ${from} and ${to} must be ${PROVIDER}`);
  return from === PROVIDER ? reversed(path) : path;
}
