import { Query as Clients, type Height } from "#proto/ibc/client";
import { Query as Connections } from "#proto/ibc/connection";
import { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import { fromHex } from "../../encoding/bytes.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import type { Context } from "../../modules/framework/context.ts";
import { addConsensusState } from "../../modules/ibc/client/consensus-states.ts";
import { isZeroHeight } from "../../modules/ibc/height.ts";
import { STORE, state } from "../../modules/ibc/state.ts";
import { state as provider } from "../../modules/provider/state.ts";
import { uint64Value } from "../../store/collections/values.ts";
import type { Source } from "./source.ts";

/** Going on from the source's numbers keeps a new channel from taking the id of one that was left behind. */
async function copyCounters(source: Source, ctx: Context): Promise<void> {
  for (const counter of [state.nextClient, state.nextConnection, state.nextChannel]) {
    const value = await source.read(STORE, fromHex(counter.prefix));
    if (value.length > 0) counter.set(ctx, uint64Value.decode(value));
  }
}

/** With its latest consensus state, and the one that gives a consumer's genesis time unless that is pruned. */
async function copyClient(source: Source, ctx: Context, clientId: string, initialHeight: Height): Promise<void> {
  const client = unpack(ClientState, (await source.find(Clients.clientState, { clientId }))?.clientState);
  if (!client) return;
  state.clients.set(ctx, clientId, client);
  for (const height of [initialHeight, client.latestHeight].filter((height) => !isZeroHeight(height))) {
    const reply = await source.find(Clients.consensusState, { clientId, ...height });
    const known = unpack(ConsensusState, reply?.consensusState);
    if (known) addConsensusState(ctx, [clientId, height], known);
  }
}

/** A chain that changes over launches on a connection that it has already. Gives that connection's client. */
async function copyConnection(source: Source, ctx: Context, connectionId: string): Promise<string | undefined> {
  // Its owner may have written anything here.
  if (!/^connection-\d+$/.test(connectionId)) return undefined;
  const { connection } = (await source.find(Connections.connection, { connectionId })) ?? {};
  if (!connection) return undefined;
  const { paths = [] } = state.clientConnections.get(ctx, connection.clientId) ?? {};
  state.connections.set(ctx, connectionId, connection);
  state.clientConnections.set(ctx, connection.clientId, { paths: [...new Set([...paths, connectionId])] });
  return connection.clientId;
}

/** The clients of the consumers in `ctx`. No channel is copied: the provider's packets wait while theirs is missing. */
export async function copyClients(source: Source, ctx: Context): Promise<void> {
  await copyCounters(source, ctx);
  await source.copyEach("consumers' clients", [...provider.initialization.entries(ctx)], async ([id, terms]) => {
    const ofConnection = await copyConnection(source, ctx, terms.connectionId);
    const clientId = provider.clientId.get(ctx, id) ?? ofConnection;
    if (clientId !== undefined) await copyClient(source, ctx, clientId, terms.initialHeight);
    return [];
  });
}
