import { ConsumerPhase } from "#proto/ccv/provider";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { sum } from "../../encoding/integer.ts";
import { formatTime, ZERO_TIME } from "../../encoding/time.ts";
import { isPrelaunch } from "../../modules/provider/phases.ts";
import { failedSpawnTime, launchFault } from "../launch.ts";
import { readSeating, type Seat, type Seating, standingOf } from "../seating.ts";
import type { Consumer, Entrant, ProviderView } from "../view.ts";
import { keyText, phaseWord } from "../words.ts";

/** `consumer status -o json`. */
export type ConsumerStatus = Awaited<ReturnType<typeof consumerStatus>>;

type Seats = ReadonlyMap<ConsensusAddress, Seat>;

const totalOf = (seats: Iterable<Seat>): bigint => sum(Array.from(seats, ({ power }) => power));

/** Rounded down to two places, so that a share short of a threshold never shows as reaching it. */
const percentOf = (part: bigint, whole: bigint): number => (whole === 0n ? 0 : Number((part * 10_000n) / whole) / 100);

const makesBlocks = (power: bigint, total: bigint): boolean => power * 3n > total * 2n;

function changeFor(address: ConsensusAddress, { current, next }: Seating) {
  const [before, after] = [current.get(address), next.get(address)];
  if (!before || !after) return before ? "leaves" : after ? "joins" : null;
  return keyText(before.key) === keyText(after.key) ? null : "new key";
}

/**
 * A provider cannot see whose node runs. It can see who is jailed, and who would start a Top N chain without having opted in
 * or assigned a key, which is how a validator looks that has not heard of the chain.
 */
function blockPower(seats: Seats, { rules, assignedKeys, current }: Seating, validators: readonly Entrant[]) {
  const total = totalOf(seats.values());
  const isReady = ({ address, jailed }: Entrant) =>
    !jailed && [current, rules.optedIn, assignedKeys].some((known) => known.has(address));
  const ready = totalOf(validators.filter(isReady).flatMap(({ address }) => seats.get(address) ?? []));
  const ranked = [...seats.values()];
  return {
    total: String(total),
    ready: String(ready),
    ready_percent: percentOf(ready, total),
    enough: makesBlocks(ready, total),
    fewest_validators: ranked.findIndex((_, last) => makesBlocks(totalOf(ranked.slice(0, last + 1)), total)) + 1,
  };
}

/** Those in the set by their power there, then those who are opted in or about to join. */
function validatorRows(view: ProviderView, consumer: Consumer, seating: Seating, validators: readonly Entrant[]) {
  const { current, next, rules, assignedKeys } = seating;
  const isLaunched = consumer.phase === ConsumerPhase.LAUNCHED;
  const seats = isLaunched ? current : next;
  const total = totalOf(seats.values());
  const byAddress = new Map(validators.map((validator) => [validator.address, validator]));
  const involved = new Set([...seats.keys(), ...next.keys(), ...rules.optedIn]);
  return [...involved]
    .flatMap((address) => byAddress.get(address) ?? [])
    .map((validator) => {
      const { address, publicKey } = validator;
      const seat = seats.get(address);
      const key = keyText(seat?.key ?? assignedKeys.get(address) ?? publicKey);
      return {
        moniker: validator.moniker,
        operator_address: validator.operator,
        provider_address: view.addresses.consensus.format(address),
        opted_in: rules.optedIn.has(address),
        in_set: seat !== undefined,
        reason: standingOf(validator, seating),
        power: String(seat?.power ?? 0n),
        percent: percentOf(seat?.power ?? 0n, total),
        key,
        uses_provider_key: key === keyText(publicKey),
        next_epoch: isLaunched ? changeFor(address, seating) : null,
      };
    });
}

async function launchOutlook(view: ProviderView, consumer: Consumer, seating: Seating) {
  if (!isPrelaunch(consumer.phase)) return null;
  const [fault, failedAt] = await Promise.all([launchFault(view, consumer, seating), failedSpawnTime(view, consumer)]);
  return {
    would_launch: fault === undefined,
    why_not: fault ?? null,
    failed_at: failedAt === undefined ? null : formatTime(failedAt),
  };
}

export async function consumerStatus(view: ProviderView, id: string) {
  const consumer = await view.consumer(id);
  const [seating, validators, latest, epoch] = await Promise.all([
    readSeating(view, consumer),
    view.validators(),
    view.latest(),
    view.nextEpoch(),
  ]);
  const { spawnTime } = consumer.initialization;
  const seats = consumer.phase === ConsumerPhase.LAUNCHED ? seating.current : seating.next;
  return {
    consumer_id: id,
    chain_id: consumer.chainId,
    name: consumer.name,
    owner: consumer.owner,
    phase: phaseWord(consumer.phase),
    top_n: consumer.powerShaping.topN,
    ...(seating.isClassic && { classic: true }),
    height: String(latest.height),
    time: formatTime(await view.now()),
    spawn_time: spawnTime === ZERO_TIME ? null : formatTime(spawnTime),
    next_epoch_height: String(epoch.height),
    launch: await launchOutlook(view, consumer, seating),
    power: blockPower(seats, seating, validators),
    validators: validatorRows(view, consumer, seating, validators),
  };
}
