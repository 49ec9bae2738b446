import {
  type IdentifiedConnection,
  MsgConnectionOpenAck,
  MsgConnectionOpenConfirm,
  MsgConnectionOpenInit,
  MsgConnectionOpenTry,
  Query,
  State,
} from "#proto/ibc/connection";
import { ClientState } from "#proto/ibc/tendermint";
import { queryAll } from "../client/query.ts";
import { Any, pack } from "../encoding/protobuf/any.ts";
import { OWN_PREFIX } from "../modules/ibc/connection/ends.ts";
import { state } from "../modules/ibc/state.ts";
import { type Path, reversed, submitForId } from "./chain.ts";
import type { Errand, Witness } from "./delivery.ts";

/** The ends that the path's first chain has, of connections between its two clients. */
export async function connectionsOf({ from, to }: Path): Promise<IdentifiedConnection[]> {
  const { connections } = await queryAll(from.chain.node, Query.connections, {});
  return connections.filter((end) => end.clientId === from.clientId && end.counterparty.clientId === to.clientId);
}

/** Begins a handshake on the path's first chain, and gives the connection's id there. */
export function proposeConnection({ from, to }: Path): Promise<string> {
  const message = MsgConnectionOpenInit.create({
    clientId: from.clientId,
    counterparty: { clientId: to.clientId, connectionId: "", prefix: OWN_PREFIX },
    signer: from.chain.signer.address,
  });
  return submitForId(from.chain, pack(MsgConnectionOpenInit, message), "connection_id");
}

/** Before version 9, ibc-go also wants proof that the other chain's client of it is a true one. */
async function clientProofs({ prove }: Witness, clientId: string) {
  const { value, proof: proofClient } = await prove(state.clients, clientId);
  const clientState = Any.decode(value);
  const consensusHeight = ClientState.decode(clientState.value).latestHeight;
  const { proof: proofConsensus } = await prove(state.consensusStates, [clientId, consensusHeight]);
  return { clientState, proofClient, consensusHeight, proofConsensus };
}

const tryErrand =
  ({ id, clientId, counterparty, delayPeriod, versions }: IdentifiedConnection): Errand =>
  async (witness) => {
    const message = MsgConnectionOpenTry.create({
      clientId: counterparty.clientId,
      counterparty: { clientId, connectionId: id, prefix: OWN_PREFIX },
      counterpartyVersions: versions,
      delayPeriod,
      proofInit: (await witness.prove(state.connections, id)).proof,
      ...(await clientProofs(witness, clientId)),
      ...witness.stamp,
    });
    return [pack(MsgConnectionOpenTry, message)];
  };

const ackErrand =
  ({ id, clientId, counterparty, versions }: IdentifiedConnection): Errand =>
  async (witness) => {
    const message = MsgConnectionOpenAck.create({
      connectionId: counterparty.connectionId,
      counterpartyConnectionId: id,
      version: versions[0],
      proofTry: (await witness.prove(state.connections, id)).proof,
      ...(await clientProofs(witness, clientId)),
      ...witness.stamp,
    });
    return [pack(MsgConnectionOpenAck, message)];
  };

const confirmErrand =
  ({ id, counterparty: { connectionId } }: IdentifiedConnection): Errand =>
  async ({ prove, stamp }) => [
    pack(MsgConnectionOpenConfirm, { connectionId, proofAck: (await prove(state.connections, id)).proof, ...stamp }),
  ];

/** The next step of each handshake in which it is the turn of the chain at the path's end. */
export async function connectionErrands(path: Path): Promise<Errand[]> {
  const [near, far] = [await connectionsOf(path), await connectionsOf(reversed(path))];
  return near.flatMap((end) => {
    if (end.state === State.INIT) {
      return far.some(({ counterparty }) => counterparty.connectionId === end.id) ? [] : [tryErrand(end)];
    }
    const other = far.find(({ id }) => id === end.counterparty.connectionId);
    if (end.state === State.TRYOPEN && other?.state === State.INIT) return [ackErrand(end)];
    return end.state === State.OPEN && other?.state === State.TRYOPEN ? [confirmErrand(end)] : [];
  });
}
