import type { Height, Params } from "#proto/ibc/client";
import type { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import type { Time } from "../../../encoding/time.ts";
import { wrapError } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { clientErrors, hostErrors } from "../errors.ts";
import { formatHeight, isZeroHeight, ownHeight } from "../height.ts";
import { splitId } from "../identifiers.ts";
import { state } from "../state.ts";
import { isLocalhost, LOCALHOST_IDS, LOCALHOST_TYPE } from "./localhost.ts";
import { ANY_CLIENT_TYPE } from "./validation.ts";

/** The one kind of light client of another chain that this one runs. */
export const CLIENT_TYPE = "07-tendermint";

type ClientStatus = "Active" | "Frozen" | "Expired" | "Unknown" | "Unauthorized";

export const allows = ({ allowedClients }: Params, type: string): boolean =>
  allowedClients.includes(ANY_CLIENT_TYPE) || allowedClients.includes(type);

/** Why no client may go by this id here, if none may. */
export function objectionTo(ctx: Context, id: string): Error | undefined {
  const type = id === LOCALHOST_IDS[ctx.sdk] ? LOCALHOST_TYPE : splitId(id)?.kind;
  if (type === undefined) {
    const malformed = hostErrors.invalidId(`invalid client identifier ${id} is not in format: \`{client-type}-{N}\``);
    return wrapError(malformed, `unable to parse client identifier ${id}`);
  }
  if (!allows(state.clientParams.require(ctx), type)) {
    return clientErrors.invalidType(`client (${id}) type ${type} is not in the allowed client list`);
  }
  return type === CLIENT_TYPE || isLocalhost(id) ? undefined : clientErrors.routeNotFound(id);
}

export function requireAllowed(ctx: Context, id: string): void {
  const objection = objectionTo(ctx, id);
  if (objection) throw objection;
}

export function requireClient(ctx: Context, id: string): ClientState {
  const client = state.clients.get(ctx, id);
  if (!client) throw clientErrors.notFound(id);
  return client;
}

/** Whether the validators of that state may by now have unbonded, and so have nothing to lose by lying. */
export const isExpired = (ctx: Context, client: ClientState, { timestamp }: ConsensusState): boolean =>
  timestamp + client.trustingPeriod <= ctx.block.time;

/** Of a client that is allowed. */
export function healthOf(ctx: Context, id: string): ClientStatus {
  if (isLocalhost(id)) return "Active";
  const client = state.clients.get(ctx, id);
  if (!client) return "Unknown";
  if (!isZeroHeight(client.frozenHeight)) return "Frozen";
  const latest = state.consensusStates.get(ctx, [id, client.latestHeight]);
  return latest && !isExpired(ctx, client, latest) ? "Active" : "Expired";
}

export const clientStatus = (ctx: Context, id: string): ClientStatus =>
  objectionTo(ctx, id) ? "Unauthorized" : healthOf(ctx, id);

function refuseUnlessActive(status: ClientStatus, id: string, attempt?: string): void {
  if (status === "Active") return;
  throw clientErrors.notActive(
    attempt ? `cannot ${attempt} client (${id}) with status ${status}` : `client (${id}) status is ${status}`,
  );
}

/** `attempt` completes "cannot ... client". */
export const requireActive = (ctx: Context, id: string, attempt?: string): void =>
  refuseUnlessActive(clientStatus(ctx, id), id, attempt);

/** The same, for a client that is known to be allowed. */
export const requireHealthy = (ctx: Context, id: string, attempt: string): void =>
  refuseUnlessActive(healthOf(ctx, id), id, attempt);

/** The other chain's latest height that the client knows. */
export function counterpartyHeight(ctx: Context, id: string): Height {
  requireAllowed(ctx, id);
  return isLocalhost(id) ? ownHeight(ctx) : requireClient(ctx, id).latestHeight;
}

/** The other chain's time at one of its heights. */
export function counterpartyTime(ctx: Context, id: string, height: Height): Time {
  requireAllowed(ctx, id);
  if (isLocalhost(id)) return ctx.block.time;
  requireClient(ctx, id);
  const consensus = state.consensusStates.get(ctx, [id, height]);
  if (!consensus) throw clientErrors.consensusStateNotFound(`height (${formatHeight(height)})`);
  return consensus.timestamp;
}
