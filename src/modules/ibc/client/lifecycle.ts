import type { Height } from "#proto/ibc/client";
import { ClientState, ConsensusState, type Header, type Misbehaviour } from "#proto/ibc/tendermint";
import { equalBytes } from "../../../encoding/bytes.ts";
import type { Context } from "../../framework/context.ts";
import { clientErrors } from "../errors.ts";
import { emitterFor } from "../events.ts";
import { compareHeights, formatHeight, isZeroHeight, ZERO_HEIGHT } from "../height.ts";
import { state } from "../state.ts";
import {
  addConsensusState,
  type ClientHeight,
  consensusStateOf,
  neighboursOf,
  pruneOldest,
} from "./consensus-states.ts";
import { isLocalhost } from "./localhost.ts";
import { CLIENT_TYPE, healthOf, objectionTo, requireAllowed, requireClient, requireHealthy } from "./status.ts";
import { convicts, verifyHeader, verifyMisbehaviour } from "./trust.ts";
import { validateClientState, validateConsensusState, validateHeader } from "./validation.ts";

/** Any height but zero means frozen. */
const FROZEN: Height = { revisionNumber: 0n, revisionHeight: 1n };

const emit = emitterFor("ibc_client");

export function createClient(ctx: Context, client: ClientState, consensus: ConsensusState): string {
  const id = `${CLIENT_TYPE}-${state.nextClient.next(ctx)}`;
  requireAllowed(ctx, id);
  validateClientState(client);
  validateConsensusState(consensus);
  state.clients.set(ctx, id, client);
  addConsensusState(ctx, [id, client.latestHeight], consensus);
  requireHealthy(ctx, id, "create");
  emit(ctx, "create_client", {
    client_id: id,
    client_type: CLIENT_TYPE,
    consensus_height: formatHeight(requireClient(ctx, id).latestHeight),
  });
  return id;
}

function requireUpdatable(ctx: Context, id: string): void {
  requireAllowed(ctx, id);
  requireHealthy(ctx, id, "update");
  if (isLocalhost(id))
    throw clientErrors.updateFailed("client message verification is unsupported by the localhost client");
}

function freeze(ctx: Context, id: string): void {
  state.clients.set(ctx, id, { ...requireClient(ctx, id), frozenHeight: FROZEN });
  emit(ctx, "client_misbehaviour", { client_id: id, client_type: CLIENT_TYPE });
}

function emitUpdate(ctx: Context, id: string, height: string): void {
  emit(ctx, "update_client", {
    client_id: id,
    client_type: CLIENT_TYPE,
    consensus_height: height,
    consensus_heights: height,
  });
}

/** Whether the client knows another block at that height, or blocks around it that would make time run backwards. */
function contradictsHistory(ctx: Context, at: ClientHeight, claimed: ConsensusState): boolean {
  state.clients.reread(ctx, at[0]);
  const known = state.consensusStates.get(ctx, at);
  if (known) return !equalBytes(ConsensusState.encode(known), ConsensusState.encode(claimed));
  const { below, above } = neighboursOf(ctx, at);
  return (!!below && below.timestamp >= claimed.timestamp) || (!!above && above.timestamp <= claimed.timestamp);
}

/** A well-signed header that contradicts what the client knows freezes it. */
export function updateClient(ctx: Context, id: string, header: Header): void {
  requireUpdatable(ctx, id);
  const update = validateHeader(header);
  verifyHeader(ctx, id, update);
  const { height } = update;
  const consensus = consensusStateOf(update.header);
  if (contradictsHistory(ctx, [id, height], consensus)) {
    freeze(ctx, id);
    return;
  }
  const client = requireClient(ctx, id);
  pruneOldest(ctx, id, client);
  if (!state.consensusStates.get(ctx, [id, height])) {
    const latestHeight = compareHeights(height, client.latestHeight) > 0 ? height : client.latestHeight;
    state.clients.set(ctx, id, { ...client, latestHeight });
    addConsensusState(ctx, [id, height], consensus);
  }
  emitUpdate(ctx, id, formatHeight(height));
}

/** Two headers that turn out to agree pass, as an update to no height. */
export function submitMisbehaviour(ctx: Context, id: string, misbehaviour: Misbehaviour): void {
  requireUpdatable(ctx, id);
  verifyMisbehaviour(ctx, id, misbehaviour);
  if (convicts(ctx, id, misbehaviour)) {
    freeze(ctx, id);
    return;
  }
  state.clients.reread(ctx, id);
  emitUpdate(ctx, id, "");
}

/** What a recovery may not change. */
const fixedPartOf = ({
  trustLevel,
  unbondingPeriod,
  maxClockDrift,
  proofSpecs,
  upgradePath,
}: ClientState): Uint8Array =>
  ClientState.encode(ClientState.create({ trustLevel, unbondingPeriod, maxClockDrift, proofSpecs, upgradePath }));

function requireRecoverable(ctx: Context, id: string, substituteId: string): void {
  if (objectionTo(ctx, id)) throw clientErrors.routeNotFound(id);
  if (healthOf(ctx, id) === "Active") {
    throw clientErrors.invalidRecovery(`cannot recover subject client (${id}) with status Active`);
  }
  requireHealthy(ctx, substituteId, "recover client using substitute");
}

/** Lets an expired or frozen client go on from where a sound one stands, so that its channels live on. */
export function recoverClient(ctx: Context, id: string, substituteId: string): void {
  requireRecoverable(ctx, id, substituteId);
  const [reached, latestHeight] = [requireClient(ctx, id).latestHeight, requireClient(ctx, substituteId).latestHeight];
  if (compareHeights(reached, latestHeight) >= 0) {
    throw clientErrors.invalidHeight(
      "subject client state latest height is greater or equal to substitute client state latest height " +
        `(${formatHeight(reached)} >= ${formatHeight(latestHeight)})`,
    );
  }
  const [subject, substitute] = [requireClient(ctx, id), requireClient(ctx, substituteId)];
  const { chainId, trustingPeriod } = substitute;
  if (!equalBytes(fixedPartOf(subject), fixedPartOf(substitute))) {
    throw clientErrors.invalidSubstitute("subject client state does not match substitute client state");
  }
  if (isZeroHeight(subject.frozenHeight)) state.consensusStates.reread(ctx, [id, reached]);
  const latest: ClientHeight = [substituteId, latestHeight];
  const [height, time] = [state.processedHeights.get(ctx, latest), state.processedTimes.get(ctx, latest)];
  if (!height || time === undefined) {
    const missing = height ? "time" : "height";
    throw clientErrors.updateFailed(`unable to retrieve processed ${missing} for substitute client latest height`);
  }
  addConsensusState(ctx, [id, latestHeight], state.consensusStates.require(ctx, latest), { height, time });
  state.clients.set(ctx, id, { ...subject, frozenHeight: ZERO_HEIGHT, latestHeight, chainId, trustingPeriod });
  emit(ctx, "recover_client", { subject_client_id: id, client_type: CLIENT_TYPE });
}
