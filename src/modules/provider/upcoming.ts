import type { Upcoming } from "#proto/icsd/upcoming";
import type { ProviderContext } from "./context.ts";
import { state } from "./state.ts";

const QUEUES = [
  { queue: state.launchQueue, kind: "spawn", verb: "spawns" },
  { queue: state.removalQueue, kind: "removal", verb: "is deleted" },
  { queue: state.infractionQueue, kind: "infraction", verb: "gets its new infraction parameters" },
];

export function* upcoming(ctx: ProviderContext): Iterable<Upcoming> {
  for (const { queue, kind, verb } of QUEUES) {
    const head = queue.first(ctx);
    if (!head) continue;
    const [time, ids] = head;
    for (const id of ids) yield { time, kind, description: `consumer ${id} ${verb}` };
  }
}
