// Counts, times, durations and states as people read them.
import { DAY, type Duration, formatTimeToSecond, HOUR, MINUTE, parseTime, SECOND } from "../encoding/time.ts";

export const counted = (count: number | string, noun: string): string =>
  `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;

export const shortTime = (time: string): string => formatTimeToSecond(parseTime(time));

/** For a narrow column: `2025-01-02T00:00Z`. */
export const minuteTime = (time: string): string => shortTime(time).replace(/:\d\dZ$/, "Z");

const UNITS = [
  { name: "d", length: DAY },
  { name: "h", length: HOUR },
  { name: "m", length: MINUTE },
  { name: "s", length: SECOND },
];

/** The two largest units: `21d 3h`. From a day up, it is to the nearest hour. */
export function roughly(exact: Duration): string {
  const duration = exact < DAY ? exact : exact + HOUR / 2n;
  const [large, small] = UNITS.filter(({ length }) => length <= duration);
  if (!large) return "0s";
  const rest = small ? (duration % large.length) / small.length : 0n;
  return `${duration / large.length}${large.name}${small && rest > 0n ? ` ${rest}${small.name}` : ""}`;
}

/** How a consumer gets its validators. */
export function consumerKind(topN: number, isClassic = false): string {
  if (isClassic) return "replicated";
  return topN > 0 ? `Top ${topN}` : "opt-in";
}

/** An enum value's name as people read it: `CONSUMER_PHASE_LAUNCHED` as "launched". */
export const plainWords = (name: string): string =>
  name
    .replace(/^(CONSUMER_PHASE|PROPOSAL_STATUS|STATE|ORDER)_/, "")
    .replaceAll("_", " ")
    .toLowerCase();
