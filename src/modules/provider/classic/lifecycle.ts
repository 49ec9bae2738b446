import { ConsumerPhase } from "#proto/ccv/provider";
import type { Upcoming } from "#proto/icsd/upcoming";
import { formatTime, type Time } from "../../../encoding/time.ts";
import type { ConsumerId } from "../../ccv/identifiers.ts";
import { skipOnFailure } from "../../framework/skip.ts";
import { deleteConsumer } from "../lifecycle.ts";
import { enterPhase, launchedConsumers } from "../phases.ts";
import { chainIdOf } from "../registry.ts";
import { state as provider } from "../state.ts";
import type { ClassicContext } from "./context.ts";
import { errors } from "./errors.ts";
import { releaseHolds } from "./holds.ts";
import { runningAs } from "./names.ts";
import { state } from "./state.ts";
import { dequeue } from "./throttle.ts";

/** A chain id names one running consumer. From now on it holds unbondings, so it must connect in time. */
export function admitLaunch(ctx: ClassicContext, id: ConsumerId): void {
  const chainId = chainIdOf(ctx, id);
  if (runningAs(ctx, chainId).length > 1) {
    throw errors.duplicateChain(`cannot create client for existent consumer chain: ${chainId}`);
  }
  state.initDeadline.set(ctx, id, ctx.block.time + state.params.require(ctx).initTimeoutPeriod);
}

/** Nothing is kept for late evidence, and the consumer's requests that still wait are dropped. */
export function removeAtOnce(ctx: ClassicContext, id: ConsumerId): void {
  enterPhase(ctx, id, ConsumerPhase.STOPPED);
  deleteConsumer(ctx, id);
  state.initDeadline.delete(ctx, id);
  state.stopped.add(ctx, id);
}

/** There may be much of it, so it is done at the block's end, where no sender pays for it. */
export function clearStopped(ctx: ClassicContext): void {
  for (const id of state.stopped.keys(ctx)) {
    for (const packet of state.chainQueue.values(ctx, { prefix: [id] })) dequeue(ctx, packet);
    state.unanswered.clear(ctx, { prefix: [id] });
    state.retiredKeys.clear(ctx, { prefix: [id] });
    releaseHolds(ctx, { prefix: [id] });
    state.stopped.delete(ctx, id);
  }
}

interface Timeout {
  readonly name: string;
  /** The last moment that is in time. */
  readonly deadline: Time;
  /** Finishes the sentence "consumer 0 times out unless ...". */
  readonly demand: string;
}

/** Without these, a consumer that never starts, or goes silent, would hold every unbonding for ever. */
function timeoutOf(ctx: ClassicContext, id: ConsumerId): Timeout | undefined {
  const deadline = state.initDeadline.get(ctx, id);
  if (deadline !== undefined) return { name: "init timeout", deadline, demand: "its channel opens" };
  const oldest = state.unanswered.first(ctx, { prefix: [id] });
  if (!oldest) return undefined;
  const [[, updateId], sendTime] = oldest;
  return {
    name: "VSC timeout",
    deadline: sendTime + state.params.require(ctx).vscTimeoutPeriod,
    demand: `change ${updateId} matures`,
  };
}

export function removeTimedOut(ctx: ClassicContext): void {
  for (const id of state.initDeadline.keys(ctx)) {
    if (provider.channelId.has(ctx, id)) state.initDeadline.delete(ctx, id);
  }
  for (const id of launchedConsumers(ctx)) {
    const timeout = timeoutOf(ctx, id);
    if (!timeout || ctx.block.time <= timeout.deadline) continue;
    ctx.log(`removed consumer ${id} at its ${timeout.name}: it had until ${formatTime(timeout.deadline)}`);
    skipOnFailure(ctx, `the removal of consumer ${id}`, () => removeAtOnce(ctx, id));
  }
}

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
