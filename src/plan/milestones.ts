// What can be waited for. Each look says that it has come, or what is still awaited, or throws where it never can.

import { ConsumerPhase } from "#proto/ccv/provider";
import type { PublicKey } from "#proto/tendermint/crypto";
import { formatTimeToSecond } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { consumerAddressOf } from "../modules/provider/consumer-key.ts";
import { isActive, isPrelaunch } from "../modules/provider/phases.ts";
import { readDelivery } from "../survey/delivery.ts";
import { keyStage, ownerOf, type Reading, readConsumer } from "../survey/key-stage.ts";
import { failedSpawnTime, launchFault } from "../survey/launch.ts";
import { readSeating, standingOf } from "../survey/seating.ts";
import type { ConsumerNodes } from "../survey/sight.ts";
import type { Consumer, ProviderView } from "../survey/view.ts";
import { consumerText, epochText, keyText, phaseWord, timeText, validatorText } from "../survey/words.ts";

export const MILESTONES = ["launched", "channel", "epoch", "stopped"] as const;
export type Milestone = (typeof MILESTONES)[number];

export interface Pending {
  /** To follow "waiting for". */
  readonly awaited: string;
  /** What brings it nearer. An owner's act may be a proposal that is being voted on. */
  readonly needs: "spawn" | "epoch" | "blocks" | "owner" | "consumer";
}

export interface Sighting {
  readonly consumer: Consumer;
  /** Absent once it has come. */
  readonly pending?: Pending | undefined;
}

/** It may remember what it saw before, so each wait has its own. */
export type Watch = (view: ProviderView, nodes: ConsumerNodes) => Promise<Sighting>;

/** What is missing for a consumer to run. A node with no index shows a failed launch only to one who saw it planned. */
function launchWatch() {
  let wasPlanned = false;
  return async (view: ProviderView, consumer: Consumer): Promise<Pending | undefined> => {
    const { phase, initialization } = consumer;
    if (!isActive(phase)) throw new Error(`${consumerText(consumer)} is ${phaseWord(phase)}`);
    if (!isPrelaunch(phase)) return undefined;
    if (phase === ConsumerPhase.INITIALIZED) {
      wasPlanned = true;
      return { awaited: `the spawn time, ${timeText(initialization.spawnTime, await view.now())}`, needs: "spawn" };
    }
    const failedAt = await failedSpawnTime(view, consumer);
    if (failedAt === undefined && !wasPlanned) return { awaited: "its owner to set a spawn time", needs: "owner" };
    const fault = await launchFault(view, consumer, await readSeating(view, consumer));
    const what = failedAt === undefined ? "lost its spawn time" : `failed to launch at ${formatTimeToSecond(failedAt)}`;
    throw new ExplainedError(`${consumerText(consumer)} ${what}${fault ? `: ${fault}` : ""}`, [
      "It launches only once its owner sets a spawn time again: icsd consumer apply FILE",
    ]);
  };
}

async function untilChannel(view: ProviderView, { id }: Consumer): Promise<Pending | undefined> {
  const { channel } = await readDelivery(view, id);
  return channel ? undefined : { awaited: "a relayer to open its channel", needs: "consumer" };
}

export function watchConsumer(id: string, milestone: Milestone): Watch {
  const untilLaunch = launchWatch();
  let epoch: bigint | undefined;
  const looks: Record<Milestone, (view: ProviderView, consumer: Consumer) => Promise<Pending | undefined>> = {
    launched: untilLaunch,
    channel: async (view, consumer) => (await untilLaunch(view, consumer)) ?? untilChannel(view, consumer),
    async epoch(view, consumer) {
      if (!isActive(consumer.phase)) return untilLaunch(view, consumer);
      epoch ??= (await view.nextEpoch()).height;
      const blocks = epoch - (await view.latest()).height;
      return blocks > 0n ? { awaited: epochText({ height: epoch, blocks }), needs: "epoch" } : undefined;
    },
    stopped: async (_, { phase }) => (isActive(phase) ? { awaited: "it to be stopped", needs: "owner" } : undefined),
  };
  return async (view) => {
    const consumer = await view.consumer(id);
    return { consumer, pending: await looks[milestone](view, consumer) };
  };
}

/** Throws unless the key is, or is about to be, that of a validator with a seat. */
async function requireProspect(view: ProviderView, reading: Reading, key: PublicKey): Promise<void> {
  const { consumer, seating } = reading;
  const address = ownerOf(reading, consumerAddressOf(key));
  const validator = (await view.validators()).find((each) => each.address === address);
  if (!validator) {
    throw new ExplainedError(`no validator has assigned that key on ${consumerText(consumer)}`, [
      "Assign it first, with `icsd validator apply` or `icsd tx provider assign-consensus-key`.",
    ]);
  }
  const chosen = keyText(seating.assignedKeys.get(address) ?? validator.publicKey);
  if (chosen !== keyText(key)) throw new Error(`${validatorText(validator)} has replaced that key with ${chosen}`);
  if (isPrelaunch(consumer.phase) || seating.current.has(address) || seating.next.has(address)) return;
  const standing = standingOf(validator, seating);
  throw new Error(`${validatorText(validator)} has no seat on ${consumerText(consumer)}: ${standing}`);
}

/**
 * Without the consumer's node, the provider's word counts: the genesis, or the last change that was acknowledged.
 * `isUnstarted` tells of a consumer that nobody runs, and that so acknowledges nothing. Its latest set counts then.
 */
export function watchKey(id: string, key: PublicKey, isUnstarted: (nodes: ConsumerNodes) => boolean): Watch {
  const untilLaunch = launchWatch();
  const isAmong = (keys: Iterable<PublicKey> = []) => [...keys].some((other) => keyText(other) === keyText(key));
  return async (view, nodes) => {
    const reading = await readConsumer(view, id, nodes);
    const { consumer, seating, held, fault } = reading;
    const launch = await untilLaunch(view, consumer);
    const isSent = isAmong(Array.from(seating.current.values(), (seat) => seat.key));
    const signs = isUnstarted(nodes) ? isSent : isAmong(held?.values());
    if (!launch && !fault && signs) return { consumer };
    if (fault?.code === "wrong_chain") throw new Error(fault.message);
    if (!signs) await requireProspect(view, reading, key);
    if (launch) return { consumer, pending: launch };
    if (fault) return { consumer, pending: { awaited: `the consumer's node. ${fault.message}`, needs: "consumer" } };
    const pending: Pending = isSent
      ? { awaited: `the consumer to take up the key, which is ${keyStage(reading, key)}`, needs: "blocks" }
      : { awaited: `the next epoch, at ${epochText(await view.nextEpoch())}`, needs: "epoch" };
    return { consumer, pending };
  };
}
