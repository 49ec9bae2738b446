// Who validates a consumer. The provider's own code picks the set; this file only says why.
import { ConsumerPhase, type PowerShapingParameters } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import type { PublicKey } from "#proto/tendermint/crypto";
import type { ConsensusAddress } from "../crypto/address.ts";
import { isActive } from "../modules/provider/phases.ts";
import { type Rules, shapeSet, topNThreshold } from "../modules/provider/power-shaping.ts";
import type { Roster } from "../modules/provider/validators.ts";
import { descending } from "../structures/order.ts";
import type { Consumer, Entrant, ProviderView } from "./view.ts";

export const rulesOf = (
  view: ProviderView,
  shaping: PowerShapingParameters,
  optedIn: ReadonlySet<ConsensusAddress>,
): Rules => ({
  ...shaping,
  optedIn,
  allowlist: view.addressSet(shaping.allowlist),
  denylist: view.addressSet(shaping.denylist),
  prioritylist: view.addressSet(shaping.prioritylist),
});

export interface Obstacle {
  /** Follows a validator's name, or "it". */
  readonly reason: string;
  readonly remedy: string;
}

const ASK_OWNER = "Ask the consumer's owner to";

/** The first rule that keeps a validator out, whether or not it opts in. The cap on seats is not among them. */
export function obstacleFor(validator: Entrant, roster: Roster, rules: Rules): Obstacle | undefined {
  const { address, tokens } = validator;
  const isActiveByStake = roster.bonded.slice(0, roster.active.length).some((other) => other.address === address);
  const obstacles: readonly (readonly [boolean, string, string])[] = [
    [validator.jailed, "is jailed", "Unjail it with: icsd tx slashing unjail --from KEY"],
    [!validator.bonded, "is not bonded", "It needs enough stake to be among the provider's bonded validators."],
    [rules.denylist.has(address), "is on the denylist", `${ASK_OWNER} take it off.`],
    [rules.allowlist.size > 0 && !rules.allowlist.has(address), "is not on the allowlist", `${ASK_OWNER} add it.`],
    [
      tokens < rules.minStake,
      `has less than the min_stake of ${rules.minStake}`,
      `It needs ${rules.minStake - tokens} more in stake.`,
    ],
    [
      !rules.allowInactiveVals && !isActiveByStake,
      "is not in the provider's active set",
      `${ASK_OWNER} set allow_inactive_vals, or gain stake.`,
    ],
  ];
  const [, reason, remedy] = obstacles.find(([applies]) => applies) ?? [];
  return reason && remedy ? { reason, remedy } : undefined;
}

export const outranked = ({ validatorSetCap }: Rules): Obstacle => ({
  reason: `is outranked under the validator_set_cap of ${validatorSetCap}`,
  remedy: `${ASK_OWNER} raise the cap or add it to the prioritylist, or gain stake.`,
});

export interface Seat {
  readonly key: PublicKey;
  readonly power: bigint;
}

/** One consumer's validators, now and next. */
export interface Seating {
  readonly isClassic: boolean;
  readonly roster: Roster;
  readonly rules: Rules;
  readonly assignedKeys: ReadonlyMap<ConsensusAddress, PublicKey | undefined>;
  /** The set that a launched consumer was last sent, strongest first. */
  readonly current: ReadonlyMap<ConsensusAddress, Seat>;
  /** The set that a launch, or the end of an epoch, would fix now, strongest first. */
  readonly next: ReadonlyMap<ConsensusAddress, Seat>;
}

const strongestFirst = (seats: (readonly [ConsensusAddress, Seat])[]) =>
  new Map(seats.sort(([, a], [, b]) => descending(a.power, b.power)));

async function currentSeats(view: ProviderView, { id, phase }: Consumer) {
  if (phase !== ConsumerPhase.LAUNCHED) return [];
  const { validators } = await view.ask(Query.queryConsumerValidators, { consumerId: id });
  return validators.map(({ providerAddress, consumerKey: key = {}, consumerPower: power }) => {
    return [view.addresses.consensus.parseWithPlainError(providerAddress), { key, power }] as const;
  });
}

/** The seating with the next set that its rules and keys give. */
export function seated(facts: Omit<Seating, "next">): Seating {
  const next = shapeSet(facts.roster, facts.rules).map(
    ({ address, publicKey, power }) => [address, { key: facts.assignedKeys.get(address) ?? publicKey, power }] as const,
  );
  return { ...facts, next: strongestFirst(next) };
}

export async function readSeating(view: ProviderView, consumer: Consumer): Promise<Seating> {
  const isOver = !isActive(consumer.phase);
  const [roster, optedIn, assignedKeys, current] = await Promise.all([
    view.roster(),
    isOver ? new Set<ConsensusAddress>() : view.optedIn(consumer.id),
    view.assignedKeys(consumer.id),
    currentSeats(view, consumer),
  ]);
  const rules = rulesOf(view, consumer.powerShaping, optedIn);
  const facts = { isClassic: await view.isClassic(), roster, rules, assignedKeys, current: strongestFirst(current) };
  return isOver ? { ...facts, next: new Map() } : seated(facts);
}

/** Why a validator is in the next set, or is not. It follows the validator's name, or "it". */
export function standingOf(validator: Entrant, { isClassic, roster, rules, next }: Seating): string {
  if (isClassic && next.has(validator.address)) return "is bonded";
  const threshold = topNThreshold(roster.active, rules.topN);
  const isObliged = threshold !== undefined && validator.power >= threshold;
  if (next.has(validator.address)) return isObliged ? `is in the top ${rules.topN}%` : "opted in";
  if (!isObliged && !rules.optedIn.has(validator.address)) return "is not opted in";
  return (obstacleFor(validator, roster, rules) ?? outranked(rules)).reason;
}

/**
 * A provider cannot see whose node runs. It can see who is jailed, and who would start a Top N chain without having opted in
 * or assigned a key, which is how a validator looks that has not heard of the chain.
 */
export const looksReady = ({ address, jailed }: Entrant, { current, rules, assignedKeys }: Seating): boolean =>
  !jailed && [current, rules.optedIn, assignedKeys].some((known) => known.has(address));
