import type { BaseVestingAccount, Period } from "#proto/cosmos/vesting";
import {
  addCoins,
  amountOf,
  areSomeCoins,
  type Coins,
  coversCoins,
  equalCoins,
  formatCoins,
  subtractCoins,
} from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { min, sum } from "../../encoding/integer.ts";
import { splitTime, type Time } from "../../encoding/time.ts";

/** Times are in seconds since the Unix epoch. */
export interface Vesting extends Omit<BaseVestingAccount, "baseAccount"> {
  readonly schedule: "continuous" | "delayed" | "periodic" | "permanent";
  readonly startTime: bigint;
  readonly vestingPeriods: readonly Period[];
}

/** Of each denom, the lesser amount. */
const overlap = (a: Coins, b: Coins): Coins =>
  addCoins(a.map(({ denom, amount }) => ({ denom, amount: min(amount, amountOf(b, denom)) })));

const without = (coins: Coins, taken: Coins): Coins => subtractCoins(coins, overlap(coins, taken));

function vestedCoins(vesting: Vesting, now: bigint): Coins {
  const { schedule, startTime, endTime, originalVesting } = vesting;
  if (schedule === "permanent") return [];
  if (schedule === "delayed") return now >= endTime ? originalVesting : [];
  if (now <= startTime) return [];
  if (now >= endTime) return originalVesting;
  if (schedule === "continuous") {
    const share = Dec.fromInteger(now - startTime).quo(Dec.fromInteger(endTime - startTime));
    return originalVesting.map(({ denom, amount }) => ({ denom, amount: share.mulInt(amount).round() }));
  }
  let periodEnd = startTime;
  const over = vesting.vestingPeriods.filter(({ length }) => {
    periodEnd += length;
    return periodEnd <= now;
  });
  return addCoins(...over.map(({ amount }) => amount));
}

/** What may not be spent: coins that have not vested, less those of them that are delegated. */
export const lockedCoins = (vesting: Vesting, time: Time): Coins =>
  without(
    subtractCoins(vesting.originalVesting, vestedCoins(vesting, splitTime(time).seconds)),
    vesting.delegatedVesting,
  );

/** Locked coins are delegated first. */
export function afterDelegation(vesting: Vesting, coins: Coins, time: Time): Vesting {
  const locked = overlap(coins, lockedCoins(vesting, time));
  return {
    ...vesting,
    delegatedVesting: addCoins(vesting.delegatedVesting, locked),
    delegatedFree: addCoins(vesting.delegatedFree, subtractCoins(coins, locked)),
  };
}

/** Free coins come back first. */
export const afterUndelegation = (vesting: Vesting, coins: Coins): Vesting => ({
  ...vesting,
  delegatedFree: without(vesting.delegatedFree, coins),
  delegatedVesting: without(vesting.delegatedVesting, without(coins, vesting.delegatedFree)),
});

function validatePeriods({ vestingPeriods, startTime, endTime, originalVesting }: Vesting): void {
  vestingPeriods.forEach(({ length, amount }, index) => {
    if (length < 0n) throw new Error(`period #${index} has a negative length: ${length}`);
    if (!areSomeCoins(amount)) throw new Error(`period #${index} has invalid coins: ${formatCoins(amount)}`);
  });
  if (startTime + sum(vestingPeriods.map(({ length }) => length)) !== endTime) {
    throw new Error("vesting end time does not match length of all vesting periods");
  }
  const total = addCoins(...vestingPeriods.map(({ amount }) => amount));
  if (!equalCoins(total, originalVesting)) {
    const [original, periods] = [formatCoins(originalVesting), formatCoins(total)];
    throw new Error(
      `original vesting coins (${original}) does not match the sum of all coins in vesting periods (${periods})`,
    );
  }
}

export function validateVesting(vesting: Vesting): void {
  const { schedule, startTime, endTime, originalVesting } = vesting;
  if (schedule === "permanent" && endTime > 0n) throw new Error("permanently vested accounts cannot have an end-time");
  if ((schedule === "continuous" || schedule === "periodic") && startTime >= endTime) {
    throw new Error("vesting start-time cannot be before end-time");
  }
  if (schedule === "periodic") validatePeriods(vesting);
  if (endTime < 0n) throw new Error("end time cannot be negative");
  if (!areSomeCoins(originalVesting)) throw new Error(`invalid coins: ${formatCoins(originalVesting)}: invalid coins`);
  if (!coversCoins(originalVesting, vesting.delegatedVesting)) {
    throw new Error("delegated vesting amount cannot be greater than original vesting amount");
  }
}
