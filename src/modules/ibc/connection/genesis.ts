import { type ConnectionEnd, type GenesisState, State } from "#proto/ibc/connection";
import { withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { LOCALHOST_CONNECTION, LOCALHOST_IDS } from "../client/localhost.ts";
import { ibcErrors } from "../errors.ts";
import { numberOf, requireUnusedNumber, validateClientId, validateConnectionId } from "../identifiers.ts";
import { state } from "../state.ts";
import { OWN_PREFIX } from "./ends.ts";
import { validateConnectionParams, validateCounterparty } from "./validation.ts";
import { IBC_VERSION, validateVersion } from "./versions.ts";

function validateConnection({ clientId, versions, counterparty }: ConnectionEnd): void {
  validateClientId(clientId, "invalid client ID");
  if (versions.length === 0) throw ibcErrors.invalidVersion("empty connection versions");
  versions.forEach(validateVersion);
  validateCounterparty(counterparty);
}

export function validateConnections(genesis: GenesisState): void {
  for (const { id, ...connection } of genesis.connections) {
    if (id !== LOCALHOST_CONNECTION) {
      requireUnusedNumber("connection", numberOf("connection", id), genesis.nextConnectionSequence);
    }
    withContext(`invalid connection ${id}`, () => validateConnection(connection));
  }
  for (const [index, { clientId, paths }] of genesis.clientConnectionPaths.entries()) {
    validateClientId(clientId, `invalid client connection path ${index}`);
    for (const id of paths)
      validateConnectionId(id, `invalid client connection ID (${id}) in connection paths ${index}`);
  }
  validateConnectionParams(genesis.params);
}

export function importConnections(ctx: Context, genesis: GenesisState): void {
  for (const { id, ...connection } of genesis.connections) state.connections.set(ctx, id, connection);
  for (const { clientId, paths } of genesis.clientConnectionPaths)
    state.clientConnections.set(ctx, clientId, { paths });
  state.nextConnection.set(ctx, genesis.nextConnectionSequence);
  state.connectionParams.set(ctx, genesis.params);
  const clientId = LOCALHOST_IDS[ctx.sdk];
  state.connections.set(ctx, LOCALHOST_CONNECTION, {
    clientId,
    versions: [IBC_VERSION],
    state: State.OPEN,
    counterparty: { clientId, connectionId: LOCALHOST_CONNECTION, prefix: OWN_PREFIX },
    delayPeriod: 0n,
  });
}

export const exportConnections = (ctx: Context, clientIds: readonly string[]): GenesisState => ({
  connections: Array.from(state.connections.entries(ctx), ([id, connection]) => ({ id, ...connection })),
  clientConnectionPaths: clientIds
    .map((clientId) => ({ clientId, paths: state.clientConnections.get(ctx, clientId)?.paths ?? [] }))
    .filter(({ paths }) => paths.length > 0),
  nextConnectionSequence: state.nextConnection.peek(ctx),
  params: state.connectionParams.require(ctx),
});
