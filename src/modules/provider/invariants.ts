import { ConsumerPhase } from "#proto/ccv/provider";
import { formatTime, ZERO_TIME } from "../../encoding/time.ts";
import { firstRepeat } from "../../structures/lists.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import type { Invariant } from "../framework/module.ts";
import { asProviderAddress, consumerAddressOf, formatConsumerAddress } from "./consumer-key.ts";
import { currentConsumerSet } from "./consumer-set.ts";
import type { ProviderContext } from "./context.ts";
import { RUNNING_LISTS, RUNNING_RECORDS } from "./lifecycle.ts";
import { isActive, isPrelaunch, phaseName, phaseOf } from "./phases.ts";
import { state } from "./state.ts";
import { queuedTime } from "./time-queue.ts";

const { INITIALIZED, LAUNCHED, STOPPED, DELETED } = ConsumerPhase;

function* keyMapsAgree(ctx: ProviderContext) {
  for (const [[id, validator], key] of state.consumerKey.entries(ctx)) {
    if (state.validatorByConsumerAddress.get(ctx, [id, consumerAddressOf(key)]) === validator) continue;
    yield `on consumer ${id}, the key of ${ctx.addresses.consensus.format(validator)} does not lead back to it`;
  }
}

function* replacedKeysAreQueued(ctx: ProviderContext) {
  for (const id of state.phase.keys(ctx)) {
    const queued = new Set(ctx.protocol.retiredKeys(id));
    for (const [[, address], validator] of state.validatorByConsumerAddress.entries(ctx, { prefix: [id] })) {
      const key = state.consumerKey.get(ctx, [id, validator]);
      const isCurrent = key !== undefined && consumerAddressOf(key) === address;
      if (isCurrent === queued.delete(address)) {
        const fault = isCurrent ? "in use and queued for pruning" : "replaced and not queued for pruning";
        yield `on consumer ${id}, ${formatConsumerAddress(ctx, address)} is ${fault}`;
      }
    }
    for (const address of queued)
      yield `on consumer ${id}, ${formatConsumerAddress(ctx, address)} was pruned before its time`;
  }
}

function* keysAreNotShared(ctx: ProviderContext) {
  for (const [id, phase] of state.phase.entries(ctx)) {
    if (!isActive(phase)) continue;
    const repeated = firstRepeat(currentConsumerSet(ctx, id).map(({ publicKey }) => consumerAddressOf(publicKey)));
    if (repeated) yield `the set of consumer ${id} holds ${formatConsumerAddress(ctx, repeated)} twice`;
    for (const [[, address], validator] of state.validatorByConsumerAddress.entries(ctx, { prefix: [id] })) {
      const holder = ctx.validators.byConsensusAddress(asProviderAddress(address));
      if (holder && holder.address !== validator) {
        yield `on consumer ${id}, ${formatConsumerAddress(ctx, address)} is one validator's assigned key and another's provider key`;
      }
    }
  }
}

function* phaseFaults(ctx: ProviderContext, id: ConsumerId, phase: ConsumerPhase) {
  const spawnTime = state.initialization.get(ctx, id)?.spawnTime ?? ZERO_TIME;
  if (isPrelaunch(phase) && (phase === INITIALIZED) !== (spawnTime !== ZERO_TIME)) {
    yield `has the spawn time ${formatTime(spawnTime)}`;
  }
  if (queuedTime(ctx, state.launchQueue, id) !== (phase === INITIALIZED ? spawnTime : undefined)) {
    yield "the launch queue disagrees";
  }
  if ((phase === LAUNCHED || phase === STOPPED) !== state.clientId.has(ctx, id)) yield "its client says otherwise";
  // A consumer that was stopped twice is queued twice, and its second entry outlives it.
  const awaitsRemoval = queuedTime(ctx, state.removalQueue, id) !== undefined;
  if (phase !== DELETED && (phase === STOPPED) !== awaitsRemoval) yield "the removal queue disagrees";
  if (state.queuedInfractionParameters.has(ctx, id) !== (queuedTime(ctx, state.infractionQueue, id) !== undefined)) {
    yield "its queued infraction parameters and their queue disagree";
  }
}

function* phasesMatchQueues(ctx: ProviderContext) {
  for (const [id, phase] of state.phase.entries(ctx)) {
    for (const fault of phaseFaults(ctx, id, phase)) yield `consumer ${id} is in ${phaseName(phase)}, but ${fault}`;
  }
  for (const queue of ["launchQueue", "removalQueue", "infractionQueue"] as const) {
    for (const id of state[queue].values(ctx).flat()) {
      if (!state.phase.has(ctx, id)) yield `${queue} holds consumer ${id}, which was never registered`;
    }
  }
}

function* deletionLeavesNothing(ctx: ProviderContext) {
  const linked = new Set([...state.consumerByClient.values(ctx), ...state.consumerByChannel.values(ctx)]);
  for (const id of state.phase.keys(ctx).filter((id) => phaseOf(ctx, id) === DELETED)) {
    const leftovers = [
      ...RUNNING_RECORDS.filter((name) => state[name].has(ctx, id)),
      ...RUNNING_LISTS.filter((name) => state[name].first(ctx, { prefix: [id] })),
      ...(linked.has(id) || state.channelId.has(ctx, id) ? ["its link"] : []),
    ];
    if (leftovers.length > 0) yield `consumer ${id} is deleted, and has left ${leftovers.join(", ")}`;
  }
}

function* providerSetIsBounded(ctx: ProviderContext) {
  const size = state.providerSet.keys(ctx).length;
  const limit = state.params.require(ctx).maxProviderConsensusValidators;
  if (size > limit) yield `consensus has ${size} validators, and may have ${limit}`;
}

export const invariants: Readonly<Record<string, Invariant<ProviderContext>>> = {
  "the two key maps agree": keyMapsAgree,
  "every replaced key is queued for pruning": replacedKeysAreQueued,
  "no consumer key serves two validators": keysAreNotShared,
  "phases and time queues agree": phasesMatchQueues,
  "a deleted consumer has left only its registration": deletionLeavesNothing,
  "consensus has no more validators than it may": providerSetIsBounded,
};
