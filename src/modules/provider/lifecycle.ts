import { ConsumerPhase } from "#proto/ccv/provider";
import { type Time, ZERO_TIME } from "../../encoding/time.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { ProviderContext } from "./context.ts";
import { cancelInfractionUpdate } from "./infractions.ts";
import { launch } from "./launch.ts";
import { unlink } from "./link.ts";
import { enterPhase, isPrelaunch, phaseOf } from "./phases.ts";
import { readRoster } from "./roster.ts";
import { state } from "./state.ts";
import { enqueue, takeDue, withdraw } from "./time-queue.ts";

/** What a running consumer has one of, and what it has many of. Deletion leaves none of either. */
export const RUNNING_RECORDS = [
  "genesis",
  "channelHeight",
  "topNThreshold",
  "minEvidenceHeight",
  "pendingChanges",
  "slashAcks",
  "removalTime",
] as const;
export const RUNNING_LISTS = [
  "consumerKey",
  "validatorByConsumerAddress",
  "addressesToPrune",
  "optedIn",
  "allowlist",
  "denylist",
  "prioritylist",
  "consumerSet",
  "commissionRate",
] as const;

/** Queues a consumer that is yet to launch and has a spawn time. The zero time stands for none. */
export function scheduleLaunch(ctx: ProviderContext, id: ConsumerId, previous: Time): void {
  if (!isPrelaunch(phaseOf(ctx, id))) return;
  const { spawnTime } = state.initialization.require(ctx, id);
  if (spawnTime === ZERO_TIME) return;
  enterPhase(ctx, id, ConsumerPhase.INITIALIZED);
  if (previous !== ZERO_TIME) withdraw(ctx, state.launchQueue, previous, id);
  enqueue(ctx, state.launchQueue, spawnTime, id);
}

export function cancelLaunch(ctx: ProviderContext, id: ConsumerId, spawnTime: Time): void {
  withdraw(ctx, state.launchQueue, spawnTime, id);
  enterPhase(ctx, id, ConsumerPhase.REGISTERED);
}

export function launchDueConsumers(ctx: ProviderContext): void {
  const due = takeDue(ctx, state.launchQueue, ctx.block.time);
  if (due.length === 0) return;
  const roster = readRoster(ctx);
  for (const id of due) {
    if (skipOnFailure(ctx, `the launch of consumer ${id}`, () => launch(ctx, id, roster))) continue;
    skipOnFailure(ctx, `clearing the spawn time of consumer ${id}`, () => awaitNewSpawnTime(ctx, id));
  }
}

/** A failed launch is not tried again until the owner asks. Opt-ins and keys stay. */
function awaitNewSpawnTime(ctx: ProviderContext, id: ConsumerId): void {
  state.initialization.set(ctx, id, { ...state.initialization.require(ctx, id), spawnTime: ZERO_TIME });
  enterPhase(ctx, id, ConsumerPhase.REGISTERED);
}

/** Its state stays for an unbonding period, during which its validators still answer for what they signed. */
export function stopConsumer(ctx: ProviderContext, id: ConsumerId): void {
  const removalTime = ctx.block.time + ctx.validators.unbondingTime();
  enterPhase(ctx, id, ConsumerPhase.STOPPED);
  state.removalTime.set(ctx, id, removalTime);
  enqueue(ctx, state.removalQueue, removalTime, id);
}

export function deleteDueConsumers(ctx: ProviderContext): void {
  for (const id of takeDue(ctx, state.removalQueue, ctx.block.time)) {
    skipOnFailure(ctx, `the deletion of consumer ${id}`, () => deleteConsumer(ctx, id));
  }
}

export function deleteConsumer(ctx: ProviderContext, id: ConsumerId): void {
  enterPhase(ctx, id, ConsumerPhase.DELETED);
  unlink(ctx, id);
  cancelInfractionUpdate(ctx, id);
  for (const name of RUNNING_RECORDS) state[name].delete(ctx, id);
  for (const name of RUNNING_LISTS) state[name].clear(ctx, { prefix: [id] });
}
