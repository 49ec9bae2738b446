import type { Height } from "#proto/ibc/client";
import type { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import type { Header } from "#proto/tendermint/types";
import type { Context } from "../../framework/context.ts";
import { formatHeight } from "../height.ts";
import { state } from "../state.ts";
import { ownMoment } from "../timeout.ts";
import { isExpired } from "./status.ts";

/** A client, and a height of the chain that it follows. */
export type ClientHeight = readonly [clientId: string, height: Height];

export const consensusStateOf = ({ time, appHash, nextValidatorsHash }: Header): ConsensusState => ({
  timestamp: time,
  root: { hash: appHash },
  nextValidatorsHash,
});

export function addConsensusState(
  ctx: Context,
  at: ClientHeight,
  known: ConsensusState,
  learnt = ownMoment(ctx),
): void {
  state.consensusStates.set(ctx, at, known);
  state.processedTimes.set(ctx, at, learnt.time);
  state.processedHeights.set(ctx, at, learnt.height);
  state.consensusOrder.set(ctx, at, `consensusStates/${formatHeight(at[1])}`);
}

/** The known states just below and just above a height. */
export function neighboursOf(ctx: Context, at: ClientHeight): { below?: ConsensusState; above?: ConsensusState } {
  const [below, above] = [{ before: at, descending: true }, { after: at }].map((side) => {
    const [key] = state.consensusOrder.first(ctx, { prefix: [at[0]], ...side }) ?? [];
    return key && state.consensusStates.get(ctx, key);
  });
  return { below, above };
}

/** One state goes with each update, so that none costs more than another. */
export function pruneOldest(ctx: Context, id: string, client: ClientState): void {
  const [oldest] = state.consensusOrder.first(ctx, { prefix: [id] }) ?? [];
  if (!oldest || !isExpired(ctx, client, state.consensusStates.require(ctx, oldest))) return;
  for (const collection of [
    state.consensusStates,
    state.processedTimes,
    state.processedHeights,
    state.consensusOrder,
  ]) {
    collection.delete(ctx, oldest);
  }
}
