// Four steps, two on each chain. Each but the first proves that the other chain has taken the one before.

import {
  type ConnectionEnd,
  type MsgConnectionOpenAck,
  type MsgConnectionOpenConfirm,
  type MsgConnectionOpenInit,
  type MsgConnectionOpenTry,
  State,
} from "#proto/ibc/connection";
import type { Context } from "../../framework/context.ts";
import { requireActive, requireClient } from "../client/status.ts";
import { connectionErrors as errors } from "../errors.ts";
import { emitterFor } from "../events.ts";
import { state } from "../state.ts";
import { fact, type Proof, verifyHandshakeFact } from "./counterparty.ts";
import { OWN_PREFIX, requireConnection } from "./ends.ts";
import { formatVersion, IBC_VERSION, isAmong, pickVersion, validateVersion } from "./versions.ts";

const emit = emitterFor("ibc_connection");

function save(ctx: Context, step: string, id: string, connection: ConnectionEnd): void {
  state.connections.set(ctx, id, connection);
  emit(ctx, `connection_open_${step}`, {
    connection_id: id,
    client_id: connection.clientId,
    counterparty_client_id: connection.counterparty.clientId,
    counterparty_connection_id: connection.counterparty.connectionId || undefined,
  });
}

function add(ctx: Context, step: string, connection: ConnectionEnd): void {
  const id = `connection-${state.nextConnection.next(ctx)}`;
  requireClient(ctx, connection.clientId);
  const paths = state.clientConnections.get(ctx, connection.clientId)?.paths ?? [];
  state.clientConnections.set(ctx, connection.clientId, { paths: [...paths, id] });
  save(ctx, step, id, connection);
}

/** Checks that the other chain holds the mirror image of our end, which it knows by `ownId`, in the given state. */
function verifyMirror(ctx: Context, ours: ConnectionEnd, ownId: string, theirState: State, proof: Proof): void {
  const theirs = {
    ...ours,
    state: theirState,
    clientId: ours.counterparty.clientId,
    counterparty: { clientId: ours.clientId, connectionId: ownId, prefix: OWN_PREFIX },
  };
  const claim = fact("connection state", state.connections, ours.counterparty.connectionId, theirs);
  verifyHandshakeFact(ctx, ours, proof, claim);
}

export function openInit(ctx: Context, message: MsgConnectionOpenInit): void {
  const { clientId, counterparty, delayPeriod, version = IBC_VERSION } = message;
  if (!isAmong([IBC_VERSION], version)) throw errors.invalidVersion("version is not supported");
  requireActive(ctx, clientId);
  add(ctx, "init", { clientId, versions: [version], state: State.INIT, counterparty, delayPeriod });
}

export function openTry(ctx: Context, message: MsgConnectionOpenTry): void {
  const { clientId, counterparty, delayPeriod, counterpartyVersions } = message;
  const versions = [pickVersion(counterpartyVersions)];
  const connection = { clientId, versions, state: State.TRYOPEN, counterparty, delayPeriod };
  const proof = { bytes: message.proofInit, height: message.proofHeight };
  verifyMirror(ctx, { ...connection, versions: counterpartyVersions }, "", State.INIT, proof);
  add(ctx, "try", connection);
}

export function openAck(ctx: Context, message: MsgConnectionOpenAck): void {
  const { connectionId, counterpartyConnectionId } = message;
  const proposed = requireConnection(ctx, connectionId, "INIT");
  const version = validateVersion(message.version);
  if (!isAmong(proposed.versions, version)) {
    throw errors.invalidState(
      `the counterparty selected version ${formatVersion(version)} is not supported by versions selected on INIT`,
    );
  }
  const counterparty = { ...proposed.counterparty, connectionId: counterpartyConnectionId };
  const opened = { ...proposed, state: State.OPEN, versions: [version], counterparty };
  verifyMirror(ctx, opened, connectionId, State.TRYOPEN, { bytes: message.proofTry, height: message.proofHeight });
  save(ctx, "ack", connectionId, opened);
}

export function openConfirm(ctx: Context, { connectionId, proofAck, proofHeight }: MsgConnectionOpenConfirm): void {
  const opened = { ...requireConnection(ctx, connectionId, "TRYOPEN"), state: State.OPEN };
  verifyMirror(ctx, opened, connectionId, State.OPEN, { bytes: proofAck, height: proofHeight });
  save(ctx, "confirm", connectionId, opened);
}
