// Counts, times and durations as people read them.
import { DAY, type Duration, formatTimeToSecond, HOUR, MINUTE, parseTime, SECOND } from "../../encoding/time.ts";

export const counted = (count: number | string, noun: string): string =>
  `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;

export const shortTime = (time: string): string => formatTimeToSecond(parseTime(time));

const UNITS = [
  ["d", DAY],
  ["h", HOUR],
  ["m", MINUTE],
  ["s", SECOND],
] as const;

/** The two largest units: `21d 3h`. */
export function roughly(exact: Duration): string {
  const duration = exact < DAY ? exact : exact + HOUR / 2n;
  const parts = UNITS.map(
    ([name, unit], index) => [(duration % (UNITS[index - 1]?.[1] ?? duration + 1n)) / unit, name] as const,
  );
  const first = parts.findIndex(([count]) => count > 0n);
  const shown = parts.slice(first, first + 2).filter(([count]) => count > 0n);
  return shown.map((part) => part.join("")).join(" ") || "0s";
}

/** How a consumer gets its validators. */
export function consumerKind(topN: number, isClassic = false): string {
  if (isClassic) return "replicated";
  return topN > 0 ? `Top ${topN}` : "opt-in";
}
