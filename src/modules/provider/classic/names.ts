import type { StoreContext } from "../../../store/collections/map.ts";
import type { ConsumerId } from "../../ccv/identifiers.ts";
import { invalidArgument, notFound } from "../../framework/status.ts";
import { isPrelaunch, launchedConsumers, phaseOf } from "../phases.ts";
import { state as provider } from "../state.ts";

export const runningAs = (ctx: StoreContext, chainId: string): ConsumerId[] =>
  launchedConsumers(ctx).filter((id) => provider.chainId.get(ctx, id) === chainId);

/** A chain id names the consumer that runs under it; failing that the one that is yet to, or else the last that did. */
export function consumerCalled(ctx: StoreContext, chainId: string): ConsumerId {
  const [running] = runningAs(ctx, chainId);
  if (running !== undefined) return running;
  const all = [...provider.chainId.entries(ctx)].filter(([, name]) => name === chainId).map(([id]) => id);
  const waiting = all.filter((id) => isPrelaunch(phaseOf(ctx, id)));
  if (waiting.length > 1) throw invalidArgument(`consumers ${waiting.join(", ")} all have the chain id ${chainId}`);
  const id = waiting[0] ?? all.at(-1);
  if (id === undefined) throw notFound(`no consumer chain with this chain id: ${chainId}`);
  return id;
}
