// What one consumer asks of one validator.
import { ConsumerPhase } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import type { PublicKey } from "#proto/tendermint/crypto";
import { addressFromBytes, type ConsensusAddress } from "../../crypto/address.ts";
import { min } from "../../encoding/integer.ts";
import { formatTime, type Time, ZERO_TIME } from "../../encoding/time.ts";
import { asConsumerId } from "../../modules/ccv/identifiers.ts";
import { asProviderAddress, type ConsumerAddress, consumerAddressOf } from "../../modules/provider/consumer-key.ts";
import { isActive } from "../../modules/provider/phases.ts";
import { firstPaidHeight } from "../../modules/provider/rewards.ts";
import { state } from "../../modules/provider/state.ts";
import type { Misses } from "../downtime.ts";
import { type KeyStage, keyStage, ownerOf, type Reading } from "../key-stage.ts";
import { standingOf } from "../seating.ts";
import { readEntries } from "../store.ts";
import type { Entrant, ProviderView } from "../view.ts";
import { keyText, phaseWord } from "../words.ts";
import type { Health } from "./health.ts";

type Until = "until next epoch" | "until received";
type From = "from next epoch" | "once received";

export type Duty = {
  consumer_id: string;
  chain_id: string;
  phase: string;
  spawn_time: string | null;
  /** Whether it signs, may come to, has assigned a key, or can still be slashed. */
  concerns: boolean;
  must_sign: "now" | Until | From | "from launch" | "no";
  reason: string;
  /** The one that must sign now, or else the first that will. */
  key: string;
  key_stage: KeyStage | null;
  next_key: string | null;
  next_key_stage: KeyStage | null;
  /** Whether the provider has yet to put the next key in the consumer's set. */
  next_key_awaits_epoch: boolean;
  node_key: "right" | `right ${Until | From}` | "wrong" | "unknown" | null;
  /** Whether the consumer's own node was read. */
  seen: boolean;
  missed_blocks: Misses | null;
  commission: string | null;
  earns_from_height: string | null;
  /** For a stopped consumer. */
  slashable_until: string | null;
  replaced_keys: { address: string; slashable_until: string | null }[];
};

type Heading = { id: string; chainId: string; phase: ConsumerPhase; spawnTime: Time };

/** For a consumer that has nothing to do with the validator. */
export function noDuty({ id, chainId, phase, spawnTime }: Heading, validator: Entrant, nodeKey?: PublicKey): Duty {
  const key = keyText(validator.publicKey);
  return {
    consumer_id: id,
    chain_id: chainId,
    phase: phaseWord(phase),
    spawn_time: spawnTime === ZERO_TIME ? null : formatTime(spawnTime),
    concerns: false,
    must_sign: "no",
    reason: "is not opted in",
    key,
    key_stage: null,
    next_key: null,
    next_key_stage: null,
    next_key_awaits_epoch: false,
    node_key: nodeKey ? (keyText(nodeKey) === key ? "right" : "wrong") : null,
    seen: false,
    missed_blocks: null,
    commission: null,
    earns_from_height: null,
    slashable_until: null,
    replaced_keys: [],
  };
}

/** A validator's key on a consumer, at each place on its way there. */
export interface Keys {
  readonly assigned: PublicKey;
  /** In the set that the last epoch made. */
  readonly sent: PublicKey | undefined;
  readonly held: PublicKey | undefined;
  /** Whether the consumer may hold another of its keys than `held`, with nothing to tell which. */
  readonly isInDoubt: boolean;
}

export async function keysOf(view: ProviderView, reading: Reading, validator: Entrant, nodeKey?: PublicKey) {
  const { seating, held } = reading;
  const { address, publicKey } = validator;
  const assigned = seating.assignedKeys.get(address);
  const keys = { assigned: assigned ?? publicKey, sent: seating.current.get(address)?.key };
  if (!held) return { ...keys, held: keys.sent, isInDoubt: assigned !== undefined } satisfies Keys;
  if (held.has(address) || !assigned) return { ...keys, held: held.get(address), isInDoubt: false };
  // An unbonding period after a key is replaced, the provider forgets whose it was, even if the consumer still has it.
  const owners = new Set((await view.validators()).map((other) => other.address));
  const orphans = [...held].flatMap(([owner, key]) => (owners.has(owner) ? [] : [key]));
  const own = orphans.find((key) => nodeKey && keyText(key) === keyText(nodeKey));
  return { ...keys, held: own, isInDoubt: !own && orphans.length > 0 };
}

function obligation(
  { consumer, seating }: Reading,
  address: ConsensusAddress,
  { sent, held }: Keys,
): Duty["must_sign"] {
  const isInNext = seating.next.has(address);
  if (consumer.phase !== ConsumerPhase.LAUNCHED) return isInNext ? "from launch" : "no";
  if (held && sent) return isInNext ? "now" : "until next epoch";
  if (held) return isInNext ? "now" : "until received";
  if (sent) return "once received";
  return isInNext ? "from next epoch" : "no";
}

function verdictOn(nodeKey: PublicKey, { assigned, sent, held = sent ?? assigned }: Keys): Duty["node_key"] {
  const [isHeld, isSent, isAssigned] = [held, sent, assigned].map((key) => key && keyText(key) === keyText(nodeKey));
  if (isHeld && isAssigned && isSent !== false) return "right";
  if (isHeld) return isSent ? "right until next epoch" : "right until received";
  if (isSent) return "right once received";
  return isAssigned ? "right from next epoch" : "wrong";
}

/** A classic provider keeps a replaced key until the consumer has answered, so it has no time to give. */
async function replacedKeys(view: ProviderView, reading: Reading, address: ConsensusAddress, deletion?: Time) {
  const assigned = reading.seating.assignedKeys.get(address);
  const inUse = assigned && consumerAddressOf(assigned);
  const replaced = [...reading.assigners].filter(([signer, owner]) => owner === address && signer !== inUse);
  if (replaced.length === 0) return [];
  const queue = await readEntries(await view.node(), state.addressesToPrune, [asConsumerId(reading.consumer.id)]);
  const times = new Map(
    queue.flatMap(([[, time], { addresses }]) =>
      addresses.map((bytes) => [addressFromBytes<ConsumerAddress>(bytes), min(time, deletion ?? time)] as const),
    ),
  );
  return replaced.map(([signer]) => {
    const time = times.get(signer);
    const slashable_until = time === undefined ? null : formatTime(time);
    return { address: view.addresses.consensus.format(asProviderAddress(signer)), slashable_until };
  });
}

async function earnings(view: ProviderView, { consumer, seating }: Reading, health: Health, address: ConsensusAddress) {
  if (!isActive(consumer.phase)) return {};
  const request = { consumerId: consumer.id, providerAddress: view.addresses.consensus.format(address) };
  const { rate } = await view.ask(Query.queryValidatorConsumerCommissionRate, request);
  const isJoining = consumer.phase === ConsumerPhase.LAUNCHED && seating.next.has(address);
  const onJoining = isJoining ? firstPaidHeight((await view.nextEpoch()).height, await view.params()) : undefined;
  const height = health.paidHeights.get(address) ?? onJoining;
  return { commission: rate.toString(), earns_from_height: height?.toString() ?? null };
}

export const isKeyOf = (reading: Reading, { address }: Entrant, key: PublicKey): boolean =>
  ownerOf(reading, consumerAddressOf(key)) === address;

export async function dutyOn(
  view: ProviderView,
  reading: Reading,
  health: Health,
  validator: Entrant,
  keys: Keys,
  nodeKey?: PublicKey,
): Promise<Duty> {
  const { consumer, seating, sight } = reading;
  const { address } = validator;
  const none = noDuty({ ...consumer, spawnTime: consumer.initialization.spawnTime }, validator, nodeKey);
  const mustSign = obligation(reading, address, keys);
  const hasChosen = seating.rules.optedIn.has(address) || seating.assignedKeys.has(address);
  const reason = isActive(consumer.phase) ? standingOf(validator, seating) : "can still be slashed";
  const isBound = mustSign !== "no" || consumer.phase === ConsumerPhase.STOPPED;
  if (!isBound && !hasChosen) return { ...none, reason, seen: sight !== undefined };

  const key = keys.held ?? keys.sent ?? keys.assigned;
  const nextKey = [keys.assigned, keys.sent].find((other) => other && keyText(other) !== keyText(key));
  const isUnsure = nodeKey && keys.isInDoubt && isKeyOf(reading, validator, nodeKey);
  return {
    ...none,
    concerns: true,
    must_sign: mustSign,
    reason,
    key: keyText(key),
    key_stage: mustSign === "no" ? null : keyStage(reading, key),
    next_key: nextKey ? keyText(nextKey) : null,
    next_key_stage: nextKey ? keyStage(reading, nextKey) : null,
    next_key_awaits_epoch: nextKey !== undefined && keyText(nextKey) !== keyText(keys.sent ?? key),
    node_key: isUnsure ? "unknown" : nodeKey ? verdictOn(nodeKey, keys) : null,
    seen: sight !== undefined,
    missed_blocks: (keys.held && sight?.misses.get(consumerAddressOf(keys.held))) ?? null,
    ...(await earnings(view, reading, health, address)),
    slashable_until: health.deletion === undefined ? null : formatTime(health.deletion),
    replaced_keys: await replacedKeys(view, reading, address, health.deletion),
  };
}
