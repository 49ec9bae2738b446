import type { Invariant } from "../../framework/module.ts";
import { currentConsumerSet } from "../consumer-set.ts";
import { pendingChanges } from "../epochs.ts";
import { launchedConsumers } from "../phases.ts";
import { state as provider } from "../state.ts";
import type { ClassicContext } from "./context.ts";
import { state } from "./state.ts";
import { queueSize } from "./throttle.ts";

function* everyoneValidates(ctx: ClassicContext) {
  for (const id of launchedConsumers(ctx)) {
    const powers = new Map(currentConsumerSet(ctx, id).map(({ address, power }) => [address, power]));
    for (const { address, operator } of ctx.validators.bonded()) {
      const [there, here] = [powers.get(address) ?? 0n, ctx.validators.lastPower(operator)];
      if (there === here) continue;
      yield `${ctx.addresses.consensus.format(address)} has ${here} of power, and ${there} on consumer ${id}`;
    }
  }
}

function* stakingCountsEachHold(ctx: ClassicContext) {
  const counts = new Map<bigint, bigint>();
  for (const [, , unbondingId] of state.holds.keys(ctx)) counts.set(unbondingId, (counts.get(unbondingId) ?? 0n) + 1n);
  for (const [unbondingId, count] of counts) {
    // A validator has one count for all the times that it began to unbond.
    const counted = ctx.staking.countHolds(unbondingId) ?? count;
    if (counted < count) yield `unbonding ${unbondingId} waits for ${count} consumers, and staking counts ${counted}`;
  }
}

/** So it ends one way or the other: the change matures, or a timeout removes the consumer. */
function* holdsCanEnd(ctx: ClassicContext) {
  for (const id of launchedConsumers(ctx)) {
    const unsent = new Set(pendingChanges(ctx, id).map(({ valsetUpdateId }) => valsetUpdateId));
    for (const [, updateId, unbondingId] of state.holds.keys(ctx, { prefix: [id] })) {
      if (unsent.has(updateId) || state.unanswered.has(ctx, [id, updateId])) continue;
      yield `unbonding ${unbondingId} waits for change ${updateId}, which consumer ${id} is not going to answer`;
    }
    if (provider.channelId.has(ctx, id) === state.initDeadline.has(ctx, id)) {
      yield `consumer ${id} must have either a channel or a deadline for one`;
    }
  }
}

function* queuesAgree(ctx: ClassicContext) {
  const entries = new Set(state.globalQueue.keys(ctx).map(([, sequence, id]) => `${sequence} of consumer ${id}`));
  for (const [[id, sequence], { data }] of state.chainQueue.entries(ctx)) {
    const name = `${sequence} of consumer ${id}`;
    if (data.slashPacketData && !entries.delete(name)) yield `request ${name} is missing from the global queue`;
  }
  for (const name of entries) yield `request ${name} is only in the global queue`;
  for (const id of launchedConsumers(ctx)) {
    const [length, size] = [state.chainQueue.keys(ctx, { prefix: [id] }).length, queueSize(ctx, id)];
    if (BigInt(length) !== size) yield `the queue of consumer ${id} has ${length} packets, and counts ${size}`;
  }
}

function* onlyRunningConsumersAreAwaited(ctx: ClassicContext) {
  const running = new Set(launchedConsumers(ctx));
  const owners = {
    holds: state.holds.keys(ctx).map(([id]) => id),
    "retired keys": state.retiredKeys.keys(ctx).map(([id]) => id),
    "unanswered changes": state.unanswered.keys(ctx).map(([id]) => id),
    "queued packets": state.chainQueue.keys(ctx).map(([id]) => id),
    "an init deadline": state.initDeadline.keys(ctx),
  };
  for (const [what, ids] of Object.entries(owners)) {
    for (const id of new Set(ids)) if (!running.has(id)) yield `consumer ${id} does not run, and has ${what}`;
  }
}

export const invariants: Readonly<Record<string, Invariant<ClassicContext>>> = {
  "every bonded validator secures every consumer": everyoneValidates,
  "staking counts each hold": stakingCountsEachHold,
  "every hold can end": holdsCanEnd,
  "the throttle queues agree": queuesAgree,
  "nothing waits for a consumer that does not run": onlyRunningConsumersAreAwaited,
};
