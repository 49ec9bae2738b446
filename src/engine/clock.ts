import type { Tip } from "#proto/icsd/engine";
import { MAX_INT64, max, min } from "../encoding/integer.ts";
import { type Duration, formatDuration, LAST_TIME, MILLISECOND, type Time, ZERO_TIME } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";

/** Small enough that thousands of blocks a second do not run ahead of the wall clock. */
const SHORTEST_STEP: Duration = 1000n;

export const wallTime = (): Time => BigInt(Date.now()) * MILLISECOND;

/** A fixed clock takes the same step at each block. The wall clock reads `now`. */
export type Clock = { readonly step: Duration } | { readonly now: () => Time };

export const clockOf = (blockTime: Duration | undefined): Clock =>
  blockTime === undefined ? { now: wallTime } : { step: blockTime };

/** Always later than the last block, even where the machine's clock has been set back. */
export function nextBlockTime(clock: Clock, tip: Tip): Time {
  const resumed = tip.time + tip.skippedSinceBlock;
  return "step" in clock ? resumed + clock.step : max(clock.now() + tip.skippedInAll, resumed + SHORTEST_STEP);
}

/** A wall clock that stands at a chain's last block. It moves only by what is skipped. */
export const HELD_CLOCK: Clock = { now: () => ZERO_TIME };

/** A genesis that is ahead of the wall clock counts as time skipped, or the chain's clock would stand until then. */
export const startClock = (clock: Clock, tip: Tip): Tip =>
  "step" in clock ? tip : { ...tip, skippedInAll: min(max(0n, tip.time - clock.now()), MAX_INT64) };

export function skipTime(clock: Clock, tip: Tip, duration: Duration): Tip {
  if (duration < 0n) throw new Error(`cannot skip ${formatDuration(duration)}: a chain's time only moves forward`);
  // The wall clock has passed that time already, so the chain gets no further ahead of it.
  const skippedInAll = tip.skippedInAll + (clock === HELD_CLOCK ? 0n : duration);
  if (skippedInAll > MAX_INT64 || nextBlockTime(clock, tip) + duration > LAST_TIME) {
    throw new ExplainedError(`cannot skip ${formatDuration(duration)}: the clock has no room for it`, [
      "A chain can skip 292 years in all, and its time ends with the year 9999.",
    ]);
  }
  return { ...tip, skippedInAll, skippedSinceBlock: tip.skippedSinceBlock + duration };
}
