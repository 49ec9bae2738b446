import { ConsumerPhase } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { formatTime, type Time, ZERO_TIME } from "../../encoding/time.ts";
import { type ConsumerAddress, consumerAddressOf } from "../../modules/provider/consumer-key.ts";
import { missProblems, reportText } from "../downtime.ts";
import { keyStage, ownerOf, type Reading, readConsumer } from "../key-stage.ts";
import { clientRow } from "../light-client.ts";
import { type Problem, problem } from "../problems.ts";
import { looksReady, type Seating, standingOf } from "../seating.ts";
import { makesBlocks, percentOf, totalPower } from "../set-problems.ts";
import type { Entrant, ProviderView } from "../view.ts";
import { keyText, nameText, phaseWord, timeText } from "../words.ts";
import { type Health, readHealth } from "./health.ts";
import { type Inquiry, verdict } from "./verdict.ts";

/** `consumer status -o json`. */
export type ConsumerStatus = Awaited<ReturnType<typeof consumerStatus>>;

const timeOrNull = (time: Time | undefined): string | null =>
  time === undefined || time === ZERO_TIME ? null : formatTime(time);

const seatsOf = ({ consumer, seating }: Reading) =>
  consumer.phase === ConsumerPhase.LAUNCHED ? seating.current : seating.next;

function changeFor(address: ConsensusAddress, { current, next }: Seating) {
  const [before, after] = [current.get(address), next.get(address)];
  if (!before || !after) return before ? "leaves" : after ? "joins" : null;
  return keyText(before.key) === keyText(after.key) ? null : "new key";
}

function blockPower(reading: Reading, validators: readonly Entrant[]) {
  const seats = seatsOf(reading);
  const ranked = [...seats.values()];
  const total = totalPower(ranked);
  const readyOnes = validators.filter((validator) => looksReady(validator, reading.seating));
  const ready = totalPower(readyOnes.flatMap(({ address }) => seats.get(address) ?? []));
  return {
    total: String(total),
    ready: String(ready),
    ready_percent: percentOf(ready, total),
    enough: makesBlocks(ready, total),
    fewest_validators: ranked.findIndex((_, last) => makesBlocks(totalPower(ranked.slice(0, last + 1)), total)) + 1,
  };
}

/** Those in the set by their power there, then those who are opted in, about to join, or still on the consumer. */
function validatorRows(view: ProviderView, reading: Reading, validators: readonly Entrant[]) {
  const { consumer, seating, sight, held } = reading;
  const { next, rules, assignedKeys } = seating;
  const seats = seatsOf(reading);
  const total = totalPower(seats.values());
  const byAddress = new Map(validators.map((validator) => [validator.address, validator]));
  const involved = new Set([...seats.keys(), ...next.keys(), ...rules.optedIn, ...(held?.keys() ?? [])]);
  return [...involved]
    .flatMap((address) => byAddress.get(address) ?? [])
    .map((validator) => {
      const { address, publicKey } = validator;
      const [seat, heldKey] = [seats.get(address), held?.get(address)];
      const key = seat?.key ?? assignedKeys.get(address) ?? publicKey;
      const signer = heldKey && consumerAddressOf(heldKey);
      return {
        moniker: validator.moniker,
        operator_address: validator.operator,
        provider_address: view.addresses.consensus.format(address),
        opted_in: rules.optedIn.has(address),
        in_set: seat !== undefined,
        reason: standingOf(validator, seating),
        power: String(seat?.power ?? 0n),
        percent: percentOf(seat?.power ?? 0n, total),
        key: keyText(key),
        uses_provider_key: keyText(key) === keyText(publicKey),
        next_epoch: consumer.phase === ConsumerPhase.LAUNCHED ? changeFor(address, seating) : null,
        key_stage: seat ? keyStage(reading, key) : null,
        /** The one that the consumer is known to have. */
        consumer_key: heldKey ? keyText(heldKey) : null,
        signing: sight && signer ? !sight.absent.has(signer) : null,
        missed_blocks: (signer && sight?.misses.get(signer)) ?? null,
      };
    });
}

function linkFacts({ delivery, sight }: Reading, { clients, timeout, stall }: Health) {
  const { channel, queued = [] } = delivery ?? {};
  const unanswered = channel?.unanswered ?? [];
  return {
    clients: clients.map(clientRow),
    channel: channel
      ? { id: channel.end.channelId, consumer_channel: channel.consumerChannelId, state: channel.state }
      : null,
    changes: delivery
      ? {
          queued: queued.length,
          unacknowledged: unanswered.length,
          unreceived: sight ? unanswered.filter((sequence) => sequence >= sight.nextPacket).length : null,
          times_out: timeOrNull(timeout),
        }
      : null,
    /** `null` unless the consumer's own node was read. */
    blocks: sight ? { height: String(sight.latest.height), time: formatTime(sight.latest.time), making: !stall } : null,
  };
}

/** Those whom a payout in the next block would reach. With none, it all goes to the community pool. */
const earners = ({ paidHeights }: Health, validators: readonly Entrant[], height: bigint): string[] =>
  validators.flatMap(({ address, operator }) => {
    const from = paidHeights.get(address);
    return from !== undefined && from <= height + 1n ? [operator] : [];
  });

function reportsOf(reading: Reading, validators: readonly Entrant[]) {
  const nameOf = (signer: ConsumerAddress) =>
    validators.find(({ address }) => address === ownerOf(reading, signer))?.moniker ?? signer.toUpperCase();
  return (reading.sight?.reports ?? []).map((report) => ({ ...report, moniker: nameOf(report.signer) }));
}

function endProblems({ consumer: { id, phase } }: Reading, { deletion }: Health, now: Time): Problem[] {
  if (phase !== ConsumerPhase.STOPPED && phase !== ConsumerPhase.DELETED) return [];
  const outlook = deletion === undefined ? "" : `, and is deleted at ${timeText(deletion, now)}`;
  return [problem("consumer_stopped", id, `The consumer is ${phaseWord(phase)}${outlook}.`)];
}

export async function consumerStatus(view: ProviderView, id: string, inquiry: Inquiry) {
  const reading = await readConsumer(view, id, inquiry.nodes);
  const [health, validators, { height }, epoch, now, { slashMeter }] = await Promise.all([
    readHealth(view, reading, inquiry.nodes),
    view.validators(),
    view.latest(),
    view.nextEpoch(),
    view.now(),
    view.ask(Query.queryThrottleState, {}),
  ]);
  const { consumer, seating } = reading;
  const [rows, reports] = [validatorRows(view, reading, validators), reportsOf(reading, validators)];
  const bounces = reports
    .filter(({ state }) => state === "bounced")
    .map((it) => problem("report_bounced", id, `The report that ${nameText(it.moniker)} is down ${reportText(it)}.`));
  return {
    consumer_id: id,
    chain_id: consumer.chainId,
    name: consumer.name,
    owner: consumer.owner,
    phase: phaseWord(consumer.phase),
    top_n: consumer.powerShaping.topN,
    ...(seating.isClassic && { classic: true }),
    height: String(height),
    time: formatTime(now),
    spawn_time: timeOrNull(consumer.initialization.spawnTime),
    deletion_time: timeOrNull(health.deletion),
    next_epoch_height: String(epoch.height),
    launch: health.launch,
    power: blockPower(reading, validators),
    validators: rows,
    ...linkFacts(reading, health),
    slash_meter: String(slashMeter),
    downtime_reports: reports.map(({ moniker, state, retry }) => ({ moniker, state, retry_time: timeOrNull(retry) })),
    rewards: { pool: health.pool, earners: earners(health, validators, height) },
    problems: await verdict(view, inquiry, [
      ...endProblems(reading, health, now),
      ...health.problems,
      ...bounces,
      ...rows.flatMap(({ moniker, missed_blocks }) => missProblems(id, nameText(moniker), missed_blocks)),
    ]),
  };
}
