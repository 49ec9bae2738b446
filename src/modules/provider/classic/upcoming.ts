import type { Upcoming } from "#proto/icsd/upcoming";
import { launchedConsumers } from "../phases.ts";
import { state as provider } from "../state.ts";
import type { ClassicContext } from "./context.ts";
import { timeoutOf } from "./lifecycle.ts";
import { state } from "./state.ts";

export function* upcoming(ctx: ClassicContext): Iterable<Upcoming> {
  for (const id of launchedConsumers(ctx)) {
    const timeout = timeoutOf(ctx, id);
    if (!timeout) continue;
    const description = `consumer ${id} times out unless ${timeout.demand}`;
    yield { time: timeout.deadline + 1n, kind: "timeout", description };
  }
  const [, removal] = state.removals.first(ctx) ?? [];
  if (removal) yield { time: removal.stopTime, kind: "removal", description: `${removal.chainId} is removed` };
  if (state.globalQueue.first(ctx)) {
    const description = "the slash meter refills for the requests that wait";
    yield { time: provider.nextReplenishment.require(ctx), kind: "throttle", description };
  }
}
