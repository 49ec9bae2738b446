// What the queries about clients, connections and channels share.
import type { Height, IdentifiedClientState } from "#proto/ibc/client";
import { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { rethrow } from "../../errors/chain-error.ts";
import type { Context } from "../framework/context.ts";
import { invalidArgument, notFound } from "../framework/status.ts";
import { clientErrors } from "./errors.ts";
import { ownHeight } from "./height.ts";
import { validateChannelId, validatePortId } from "./identifiers.ts";
import type { ChannelEnd } from "./port.ts";
import { state } from "./state.ts";

/** Whatever the check throws becomes the refusal of a query's argument. */
export const checkArgument = <T>(check: () => T): T => rethrow(check, invalidArgument);

export function checkEnd({ portId, channelId }: ChannelEnd): void {
  checkArgument(() => validatePortId(portId));
  checkArgument(() => validateChannelId(channelId));
}

export function found<T>(value: T | undefined, absence: () => Error): T {
  if (value === undefined) throw notFound(absence().message);
  return value;
}

/** These replies have room for a proof, and never hold one: proofs come from the store's own query. */
export const unproven = (ctx: Context) => ({ proof: NO_BYTES, proofHeight: ownHeight(ctx) });

export const identifiedClient = (ctx: Context, clientId: string): IdentifiedClientState => ({
  clientId,
  clientState: pack(
    ClientState,
    found(state.clients.get(ctx, clientId), () => clientErrors.notFound(`client-id: ${clientId}`)),
  ),
});

export function consensusReply(ctx: Context, clientId: string, height: Height) {
  const consensus = found(state.consensusStates.get(ctx, [clientId, height]), () =>
    clientErrors.consensusStateNotFound(`client-id: ${clientId}`),
  );
  return { consensusState: pack(ConsensusState, consensus), clientId, ...unproven(ctx) };
}
