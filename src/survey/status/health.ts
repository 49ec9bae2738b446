// How a consumer fares as a whole: what both its owner and its validators are told.
import { ConsumerPhase } from "#proto/ccv/provider";
import { ifFound } from "../../client/query.ts";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { DAY, formatTime, parseTime, type Time, ZERO_TIME } from "../../encoding/time.ts";
import { asConsumerId } from "../../modules/ccv/identifiers.ts";
import { isPrelaunch } from "../../modules/provider/phases.ts";
import { state } from "../../modules/provider/state.ts";
import { sentPacket } from "../delivery.ts";
import { ownerOf, type Reading } from "../key-stage.ts";
import { failedSpawnTime, launchFault } from "../launch.ts";
import { clientProblems, readLightClient } from "../light-client.ts";
import { LONGEST_SILENCE, lastBlockText } from "../node-health.ts";
import { type Problem, problem } from "../problems.ts";
import { readPaidHeights, readPool, rewardProblems } from "../rewards.ts";
import { looksReady, type Seating } from "../seating.ts";
import { setProblems, vitalMembers } from "../set-problems.ts";
import type { ConsumerNodes } from "../sight.ts";
import { readEntry } from "../store.ts";
import type { Entrant, ProviderView } from "../view.ts";
import { timeText } from "../words.ts";

type Facts = Awaited<ReturnType<typeof readFacts>>;

async function launchOutlook(view: ProviderView, { consumer, seating }: Reading) {
  if (!isPrelaunch(consumer.phase)) return null;
  const [fault, failedAt] = await Promise.all([launchFault(view, consumer, seating), failedSpawnTime(view, consumer)]);
  return {
    would_launch: fault === undefined,
    why_not: fault ?? null,
    failed_at: failedAt === undefined ? null : formatTime(failedAt),
  };
}

/** Of the oldest change that may not have arrived. `undefined` too if the provider's node has pruned its block. */
async function firstTimeout(view: ProviderView, { delivery, sight }: Reading): Promise<Time | undefined> {
  const sequence = delivery?.channel?.unanswered.find((each) => each >= (sight?.nextPacket ?? 1n));
  return delivery && sequence ? (await sentPacket(view, delivery, sequence))?.timeoutTimestamp : undefined;
}

/** Why it makes no blocks: empty if it does, and `undefined` if that was not seen. */
function stallOf({ consumer, sight }: Reading, nodes: ConsumerNodes, now: Time): string | undefined {
  if (!sight) return undefined;
  const isSilent = now - sight.latest.time > LONGEST_SILENCE;
  const silence = `${lastBlockText(sight)}. The chain has halted, or this node is cut off`;
  return nodes.get(consumer.id)?.halt ?? (isSilent ? silence : "");
}

async function readFacts(view: ProviderView, reading: Reading, nodes: ConsumerNodes) {
  const { consumer, sight } = reading;
  const { id, phase, clientId } = consumer;
  const [node, { time }] = [await view.node(), await view.latest()];
  const hasRun = phase === ConsumerPhase.LAUNCHED || phase === ConsumerPhase.STOPPED;
  // A fork lacks the clients of the consumers that it took over.
  const [launch, client, timeout, pool, paidHeights, deletion] = await Promise.all([
    launchOutlook(view, reading),
    phase === ConsumerPhase.LAUNCHED ? ifFound(readLightClient(node, "provider", clientId, time)) : undefined,
    firstTimeout(view, reading),
    hasRun ? readPool(view, id) : [],
    hasRun ? readPaidHeights(view, id) : new Map<ConsensusAddress, bigint>(),
    phase === ConsumerPhase.STOPPED ? readEntry(node, state.removalTime, asConsumerId(id)) : undefined,
  ]);
  const clients = [client, sight?.client].filter((each) => each !== undefined);
  return { launch, clients, timeout, pool, paidHeights, deletion, stall: stallOf(reading, nodes, time) };
}

/** One that already holds a third is no news. A check that always warned would be ignored. */
function seatingProblems(reading: Reading, validators: readonly Entrant[]): Problem[] {
  const { consumer, seating, sight } = reading;
  const absent = sight && new Set(Array.from(sight.absent, (signer) => ownerOf(reading, signer)));
  const membersOf = (seats: Seating["next"]) =>
    validators.flatMap((validator) => {
      const { address, moniker: name } = validator;
      const isDown = absent ? absent.has(address) : !looksReady(validator, seating);
      const seat = seats.get(address);
      return seat ? [{ address, name, power: seat.power, isDown }] : [];
    });
  const [current, next] = [membersOf(seating.current), membersOf(seating.next)];
  const isCritical = ({ severity }: Problem) => severity === "critical";
  if (isPrelaunch(consumer.phase)) return setProblems(consumer.id, "The set at launch", next).filter(isCritical);

  const present = setProblems(consumer.id, "The provider's set for it", current).filter(isCritical);
  const wasVital = new Set(vitalMembers(current).map(({ address }) => address));
  const isNews = vitalMembers(next).some(({ address }) => !wasVital.has(address));
  const coming = setProblems(consumer.id, "The set that the next epoch sends", next).filter((found) =>
    isCritical(found) ? !present.some(({ code }) => code === found.code) : isNews,
  );
  return [...present, ...coming];
}

function launchProblems(reading: Reading, { launch }: Facts, validators: readonly Entrant[], now: Time): Problem[] {
  const { id, initialization } = reading.consumer;
  if (launch?.failed_at) {
    return [problem("launch_failed", id, `The launch at ${timeText(parseTime(launch.failed_at), now)} failed.`)];
  }
  const { spawnTime } = initialization;
  if (!launch || spawnTime === ZERO_TIME || spawnTime - now > DAY) return [];
  if (launch.would_launch) return seatingProblems(reading, validators);
  return [problem("launch_would_fail", id, `The launch at ${timeText(spawnTime, now)} would fail: ${launch.why_not}.`)];
}

function timeoutProblems(id: string, timeout: Time | undefined, period: bigint, now: Time): Problem[] {
  if (timeout === undefined || (timeout - now) * 3n > period) return [];
  const [subject, time] = ["A validator change that is not known to have arrived", timeText(timeout, now)];
  return timeout > now
    ? [problem("change_timing_out", id, `${subject} times out at ${time}, which stops the chain.`)]
    : [problem("change_timed_out", id, `${subject} timed out at ${time}. A proof of that stops the chain.`)];
}

export async function readHealth(view: ProviderView, reading: Reading, nodes: ConsumerNodes) {
  const [facts, validators, params, now] = await Promise.all([
    readFacts(view, reading, nodes),
    view.validators(),
    view.params(),
    view.now(),
  ]);
  const { id, phase } = reading.consumer;
  const problems = [
    ...(reading.fault ? [reading.fault] : []),
    ...(facts.stall ? [problem("not_making_blocks", id, `The consumer makes no blocks: ${facts.stall}.`)] : []),
    ...facts.clients.flatMap((client) => clientProblems(id, client)),
    ...(phase === ConsumerPhase.LAUNCHED ? seatingProblems(reading, validators) : []),
    ...launchProblems(reading, facts, validators, now),
    ...timeoutProblems(id, facts.timeout, params.ccvTimeoutPeriod, now),
    ...rewardProblems(id, facts.pool),
  ];
  return { ...facts, problems };
}

export type Health = Awaited<ReturnType<typeof readHealth>>;
