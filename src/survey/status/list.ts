import { formatTime, ZERO_TIME } from "../../encoding/time.ts";
import { state } from "../../modules/provider/state.ts";
import { listConsumers } from "../overview.ts";
import { readEntries } from "../store.ts";
import type { ProviderView } from "../view.ts";

/** `consumer list -o json`. */
export type ConsumerList = Awaited<ReturnType<typeof consumerList>>;

interface Filter {
  readonly phase?: string | undefined;
  readonly owner?: string | undefined;
}

/** The provider's own list has neither owners nor spawn times, and a query for each would take a request a consumer. */
export async function consumerList(view: ProviderView, { phase, owner }: Filter) {
  const node = await view.node();
  const [rows, owners, initializations, isClassic] = await Promise.all([
    listConsumers(view),
    readEntries(node, state.owner).then((entries) => new Map<string, string>(entries)),
    readEntries(node, state.initialization),
    view.isClassic(),
  ]);
  const planned = initializations.filter(([, { spawnTime }]) => spawnTime !== ZERO_TIME);
  const spawnTimes = new Map<string, string>(planned.map(([id, { spawnTime }]) => [id, formatTime(spawnTime)]));
  const consumers = rows
    .map(({ id, ...row }) => ({
      consumer_id: id,
      ...row,
      owner: owners.get(id) ?? "",
      spawn_time: spawnTimes.get(id) ?? null,
    }))
    .filter((row) => (!phase || row.phase === phase) && (!owner || row.owner.toLowerCase() === owner));
  return { ...(isClassic && { classic: true }), consumers };
}
