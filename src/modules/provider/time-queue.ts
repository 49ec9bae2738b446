import type { Time } from "../../encoding/time.ts";
import type { StoreContext, StoreMap } from "../../store/collections/map.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";

/** Consumers by the time at which they are due, and within one time in the order in which they joined. */
type TimeQueue = StoreMap<Time, readonly ConsumerId[]>;

/** Anyone may register consumers, so the work that they can put into one block is bounded. */
const MOST_PER_BLOCK = 200;

function store(ctx: StoreContext, queue: TimeQueue, time: Time, ids: readonly ConsumerId[]): void {
  if (ids.length > 0) queue.set(ctx, time, ids);
  else queue.delete(ctx, time);
}

export function enqueue(ctx: StoreContext, queue: TimeQueue, time: Time, id: ConsumerId): void {
  store(ctx, queue, time, [...(queue.get(ctx, time) ?? []), id]);
}

export function withdraw(ctx: StoreContext, queue: TimeQueue, time: Time, id: ConsumerId): void {
  const others = (queue.get(ctx, time) ?? []).filter((queued) => queued !== id);
  store(ctx, queue, time, others);
}

export function queuedTime(ctx: StoreContext, queue: TimeQueue, id: ConsumerId): Time | undefined {
  for (const [time] of queue.entries(ctx)) if (queue.require(ctx, time).includes(id)) return time;
  return undefined;
}

/** Removes and returns those that are due. Any past the bound stay for the next block. */
export function takeDue(ctx: StoreContext, queue: TimeQueue, now: Time): ConsumerId[] {
  const due: ConsumerId[] = [];
  for (const [time, ids] of queue.entries(ctx, { through: now })) {
    const room = MOST_PER_BLOCK - due.length;
    if (room === 0) break;
    due.push(...ids.slice(0, room));
    store(ctx, queue, time, ids.slice(room));
  }
  return due;
}
