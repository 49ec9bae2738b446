import type { Height, Params } from "#proto/ibc/client";
import type { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import type { Time } from "../../../encoding/time.ts";
import { wrapError } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { clientErrors, hostErrors } from "../errors.ts";
import { formatHeight, isZeroHeight, ownHeight } from "../height.ts";
import { splitId } from "../identifiers.ts";
import { state } from "../state.ts";
import { isLocalhost } from "./localhost.ts";
import { ANY_CLIENT_TYPE } from "./validation.ts";

/** The one kind of light client of another chain that this one runs. */
export const CLIENT_TYPE = "07-tendermint";

type ClientStatus = "Active" | "Frozen" | "Expired" | "Unknown" | "Unauthorized";

export const allows = ({ allowedClients }: Params, type: string): boolean =>
  allowedClients.includes(ANY_CLIENT_TYPE) || allowedClients.includes(type);

/** Why no client may go by this id here, if none may. */
export function objectionTo(ctx: Context, id: string): Error | undefined {
  const type = splitId(id)?.kind;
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

export function clientStatus(ctx: Context, id: string): ClientStatus {
  if (objectionTo(ctx, id)) return "Unauthorized";
  if (isLocalhost(id)) return "Active";
  const client = state.clients.get(ctx, id);
  if (!client) return "Unknown";
  if (!isZeroHeight(client.frozenHeight)) return "Frozen";
  const latest = state.consensusStates.get(ctx, [id, client.latestHeight]);
  return latest && !isExpired(ctx, client, latest) ? "Active" : "Expired";
}

/** `attempt` completes "cannot ... client". */
export function requireActive(ctx: Context, id: string, attempt?: string): void {
  const status = clientStatus(ctx, id);
  if (status === "Active") return;
  throw clientErrors.notActive(
    attempt ? `cannot ${attempt} client (${id}) with status ${status}` : `client (${id}) status is ${status}`,
  );
}

/** The other chain's latest height that the client knows. */
export const counterpartyHeight = (ctx: Context, id: string): Height =>
  isLocalhost(id) ? ownHeight(ctx) : requireClient(ctx, id).latestHeight;

/** The other chain's time at one of its heights. */
export function counterpartyTime(ctx: Context, id: string, height: Height): Time {
  requireAllowed(ctx, id);
  if (isLocalhost(id)) return ctx.block.time;
  requireClient(ctx, id);
  const consensus = state.consensusStates.get(ctx, [id, height]);
  if (!consensus) throw clientErrors.consensusStateNotFound(`height (${formatHeight(height)})`);
  return consensus.timestamp;
}
