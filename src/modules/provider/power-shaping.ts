import type { PowerShapingParameters } from "#proto/ccv/provider";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { max, min, sum } from "../../encoding/integer.ts";
import { descending } from "../../structures/order.ts";
import { highestFirst } from "./go-sort.ts";
import type { Candidate, Roster } from "./validators.ts";

type Addresses = ReadonlySet<ConsensusAddress>;

/** All that decides one consumer's set, beside the provider's validators. */
export interface Rules extends Omit<PowerShapingParameters, "allowlist" | "denylist" | "prioritylist"> {
  readonly optedIn: Addresses;
  /** An empty one allows everyone. */
  readonly allowlist: Addresses;
  readonly denylist: Addresses;
  readonly prioritylist: Addresses;
}

const powerOf = ({ power }: Pick<Candidate, "power">): bigint => power;

/**
 * The power of the weakest validator that it takes to reach `topN` percent of the active set's power. Everyone with as
 * much must validate, so a tie is never cut. An opt-in chain has no threshold.
 */
export function topNThreshold(active: readonly Pick<Candidate, "power">[], topN: number): bigint | undefined {
  if (topN === 0) return undefined;
  const powers = active.map(powerOf).sort(descending);
  const total = Dec.fromInteger(sum(powers));
  const share = Dec.fromInteger(topN).quoInt(100n);
  let reached = 0n;
  for (const power of powers) {
    reached += power;
    if (Dec.fromInteger(reached).quo(total).gte(share)) return power;
  }
  throw new Error(`no active validators hold the top ${topN}% of the power`);
}

/** Who validates a consumer, and with what power. */
export function shapeSet({ active, bonded }: Roster, rules: Rules): Candidate[] {
  const threshold = topNThreshold(active, rules.topN);
  const isEligible = ({ address, power, tokens }: Candidate) =>
    (rules.optedIn.has(address) || (threshold !== undefined && power >= threshold)) &&
    (rules.allowlist.size === 0 || rules.allowlist.has(address)) &&
    !rules.denylist.has(address) &&
    tokens >= rules.minStake;

  const eligible = (rules.allowInactiveVals ? bonded : bonded.slice(0, active.length)).filter(isEligible);
  const queue = inSeatingOrder(eligible, rules.prioritylist);
  // A cap on the number of seats would shut out validators that Top N obliges.
  const seated = rules.validatorSetCap > 0 && rules.topN === 0 ? queue.slice(0, rules.validatorSetCap) : queue;
  return rules.validatorsPowerCap > 0 ? capPower(seated, rules.validatorsPowerCap) : seated;
}

function inSeatingOrder(candidates: readonly Candidate[], prioritylist: Addresses): Candidate[] {
  const first = candidates.filter(({ address }) => prioritylist.has(address));
  const rest = candidates.filter(({ address }) => !prioritylist.has(address));
  return [...highestFirst(first, powerOf), ...highestFirst(rest, powerOf)];
}

/**
 * Cuts everyone to `percent` of the total, and shares what was cut among those below the cap. Where they cannot take
 * it all, as with three validators and a cap of 20%, all end up equal and the rest is dropped.
 */
function capPower(candidates: readonly Candidate[], percent: number): Candidate[] {
  const powers = candidates.map(powerOf);
  const cap = max((sum(powers) * BigInt(percent)) / 100n, 1n);
  let surplus = sum(powers.map((power) => max(power - cap, 0n)));
  let takers = BigInt(powers.filter((power) => power < cap).length);
  // The strongest take first, so that what they have no room for is left to those who have.
  return highestFirst(candidates, powerOf).map((candidate) => {
    if (candidate.power >= cap) return { ...candidate, power: cap };
    const gain = min(surplus / takers, cap - candidate.power);
    surplus -= gain;
    takers--;
    return { ...candidate, power: candidate.power + gain };
  });
}
