import { ConsumerPhase } from "#proto/ccv/provider";
import { formatTime, ZERO_TIME } from "../../encoding/time.ts";
import { isActive } from "../../modules/provider/phases.ts";
import { readSeating, standingOf } from "../seating.ts";
import type { Entrant, ProviderView } from "../view.ts";
import { keyText, phaseWord } from "../words.ts";

/** `validator status -o json`. */
export type ValidatorStatus = Awaited<ReturnType<typeof validatorStatus>>;
export type Duty = Awaited<ReturnType<typeof dutyOn>>;

function obligation(isLaunched: boolean, isInNow: boolean, isInNext: boolean) {
  if (!isLaunched) return isInNext ? "from launch" : "no";
  if (isInNow) return isInNext ? "now" : "until next epoch";
  return isInNext ? "from next epoch" : "no";
}

function verdictOn(nodeKey: string, key: string, nextKey: string) {
  if (nodeKey === key) return nodeKey === nextKey ? "right" : "right until next epoch";
  return nodeKey === nextKey ? "right from next epoch" : "wrong";
}

async function dutyOn(view: ProviderView, id: string, validator: Entrant, nodeKey: string | undefined) {
  const consumer = await view.consumer(id);
  const seating = await readSeating(view, consumer);
  const { address, publicKey } = validator;
  const { phase, initialization } = consumer;
  const seat = seating.current.get(address);
  const nextKey = keyText(seating.assignedKeys.get(address) ?? publicKey);
  const key = seat ? keyText(seat.key) : nextKey;
  return {
    consumer_id: id,
    chain_id: consumer.chainId,
    phase: phaseWord(phase),
    spawn_time: initialization.spawnTime === ZERO_TIME ? null : formatTime(initialization.spawnTime),
    must_sign: obligation(phase === ConsumerPhase.LAUNCHED, seat !== undefined, seating.next.has(address)),
    reason: isActive(phase) ? standingOf(validator, seating) : "has no part in a stopped chain",
    key,
    next_key: nextKey === key ? null : nextKey,
    node_key: nodeKey === undefined ? null : verdictOn(nodeKey, key, nextKey),
  } as const;
}

/** `nodeKey` is the public key of one of the validator's nodes, in base64. */
export async function validatorStatus(view: ProviderView, validator: Entrant, nodeKey: string | undefined) {
  const [listed, latest, epoch] = await Promise.all([view.consumers(), view.latest(), view.nextEpoch()]);
  const consumers: Duty[] = [];
  // One at a time: a public node turns away a caller that asks for everything at once.
  for (const { consumerId, phase } of listed) {
    if (phase !== ConsumerPhase.DELETED) consumers.push(await dutyOn(view, consumerId, validator, nodeKey));
  }
  return {
    moniker: validator.moniker,
    operator_address: validator.operator,
    provider_address: view.addresses.consensus.format(validator.address),
    provider_key: keyText(validator.publicKey),
    standing: await standingOnProvider(view, validator),
    power: String(validator.power),
    height: String(latest.height),
    time: formatTime(await view.now()),
    next_epoch_height: String(epoch.height),
    node_key: nodeKey ?? null,
    consumers,
  };
}

async function standingOnProvider(view: ProviderView, { address, jailed, bonded }: Entrant) {
  if (!bonded) return jailed ? "jailed" : "not bonded";
  return (await view.roster()).active.some((other) => other.address === address) ? "active" : "inactive";
}
