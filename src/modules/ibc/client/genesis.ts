import type { ConsensusStateWithHeight, GenesisMetadata, GenesisState } from "#proto/ibc/client";
import { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import { fromHex, fromUtf8, toHex } from "../../../encoding/bytes.ts";
import { Any, unpack } from "../../../encoding/protobuf/any.ts";
import { withContext } from "../../../errors/chain-error.ts";
import { ascending } from "../../../structures/order.ts";
import type { Context } from "../../framework/context.ts";
import { formatHeight, isZeroHeight, parseHeight } from "../height.ts";
import { numberOf, requireUnusedNumber } from "../identifiers.ts";
import { state } from "../state.ts";
import { allows, CLIENT_TYPE } from "./status.ts";
import { validateClientParams, validateClientState, validateConsensusState } from "./validation.ts";

function clientIn(id: string, any: Any | undefined): ClientState {
  const client = unpack(ClientState, any);
  if (!client) throw new Error(`invalid client state with ID ${id}`);
  return client;
}

function consensusIn(id: string, { height, consensusState }: ConsensusStateWithHeight): ConsensusState {
  const consensus = unpack(ConsensusState, consensusState);
  if (!consensus) throw new Error(`invalid consensus state with client ID ${id} at height ${formatHeight(height)}`);
  return consensus;
}

export function validateClients(genesis: GenesisState): void {
  validateClientParams(genesis.params);
  for (const { clientId, clientState } of genesis.clients) {
    const client = clientIn(clientId, clientState);
    if (!allows(genesis.params, CLIENT_TYPE))
      throw new Error(`client type ${CLIENT_TYPE} not allowed by genesis params`);
    withContext(`invalid client ${clientId}`, () => validateClientState(client));
  }
  const ids = new Set(genesis.clients.map(({ clientId }) => clientId));
  const requireListed = (what: string, id: string) => {
    if (!ids.has(id)) throw new Error(`${what} in genesis has a client id ${id} that does not map to a genesis client`);
  };
  for (const { clientId, consensusStates } of genesis.clientsConsensus) {
    requireListed("consensus state", clientId);
    for (const entry of consensusStates) {
      if (isZeroHeight(entry.height)) throw new Error("consensus state height cannot be zero");
      const consensus = consensusIn(clientId, entry);
      withContext(`invalid client consensus state of ${clientId}`, () => validateConsensusState(consensus));
    }
  }
  for (const { clientId, clientMetadata } of genesis.clientsMetadata) {
    requireListed("metadata", clientId);
    if (clientMetadata.some(({ key, value }) => key.length === 0 || value.length === 0)) {
      throw new Error(`invalid client metadata of ${clientId}: neither a key nor a value can be empty`);
    }
  }
  for (const id of ids) requireUnusedNumber("client", numberOf(CLIENT_TYPE, id), genesis.nextClientSequence);
}

export function importClients(ctx: Context, genesis: GenesisState): void {
  state.clientParams.set(ctx, genesis.params);
  state.nextClient.set(ctx, genesis.nextClientSequence);
  for (const { clientId, clientMetadata } of genesis.clientsMetadata) {
    for (const { key, value } of clientMetadata) state.clientRecords.set(ctx, [clientId, toHex(key)], value);
  }
  for (const { clientId, clientState } of genesis.clients)
    state.clients.set(ctx, clientId, clientIn(clientId, clientState));
  for (const { clientId, consensusStates } of genesis.clientsConsensus) {
    for (const entry of consensusStates) {
      state.consensusStates.set(ctx, [clientId, entry.height], consensusIn(clientId, entry));
    }
  }
}

interface ExportedClient {
  readonly clientId: string;
  clientState?: Any;
  readonly consensusStates: ConsensusStateWithHeight[];
  /** Every record of another kind. */
  readonly clientMetadata: GenesisMetadata[];
}

function readClients(ctx: Context): ExportedClient[] {
  const clients = new Map<string, ExportedClient>();
  for (const [[clientId, hex], value] of state.clientRecords.entries(ctx)) {
    const client = clients.get(clientId) ?? { clientId, consensusStates: [], clientMetadata: [] };
    clients.set(clientId, client);
    const key = fromHex(hex);
    const height = /^consensusStates\/(\d+-\d+)$/.exec(fromUtf8(key))?.[1];
    if (height) client.consensusStates.push({ height: parseHeight(height), consensusState: Any.decode(value) });
    else if (fromUtf8(key) === "clientState") client.clientState = Any.decode(value);
    else client.clientMetadata.push({ key, value });
  }
  return [...clients.values()].sort((a, b) => ascending(a.clientId, b.clientId));
}

export function exportClients(ctx: Context): GenesisState {
  const clients = readClients(ctx);
  return {
    clients,
    clientsConsensus: clients.filter(({ consensusStates }) => consensusStates.length > 0),
    clientsMetadata: clients.filter(({ clientMetadata }) => clientMetadata.length > 0),
    params: state.clientParams.require(ctx),
    createLocalhost: false,
    nextClientSequence: state.nextClient.peek(ctx),
  };
}
