import { memoizeLast } from "../structures/memoize.ts";

/** Nanoseconds since the Unix epoch. */
export type Time = bigint;
/** Nanoseconds. */
export type Duration = bigint;

export const MILLISECOND: Duration = 1_000_000n;
export const SECOND: Duration = 1000n * MILLISECOND;
export const MINUTE: Duration = 60n * SECOND;
export const HOUR: Duration = 60n * MINUTE;
export const DAY: Duration = 24n * HOUR;

/** The start of the year 1, which the reference uses for "no time". */
export const ZERO_TIME: Time = -62_135_596_800n * SECOND;
/** The last time that protobuf can carry: the end of the year 9999. */
export const LAST_TIME: Time = 253_402_300_800n * SECOND - 1n;

/** Whole seconds, rounded down, and the nanoseconds past them. */
export function splitTime(time: Time): { seconds: bigint; nanos: bigint } {
  const nanos = ((time % SECOND) + SECOND) % SECOND;
  return { seconds: (time - nanos) / SECOND, nanos };
}

const twoDigits = (parts: readonly number[]): string[] => parts.map((part) => `${part}`.padStart(2, "0"));

// `toISOString` would load the system's time zone, which takes a millisecond.
const formatSecond = memoizeLast((seconds: bigint) => {
  const date = new Date(Number(seconds) * 1000);
  const day = [`${date.getUTCFullYear()}`.padStart(4, "0"), ...twoDigits([date.getUTCMonth() + 1, date.getUTCDate()])];
  return `${day.join("-")}T${twoDigits([date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()]).join(":")}`;
});

/** `2025-01-06T12:00:00.000000000`: of one width, so that it sorts as time does. */
export function formatSortableTime(time: Time): string {
  const { seconds, nanos } = splitTime(time);
  return `${formatSecond(seconds)}.${nanos.toString().padStart(9, "0")}`;
}

const withoutTrailingZeros = (decimal: string): string => decimal.replace(/\.?0*$/, "");

/** RFC 3339 in UTC, with as many fractional digits as it takes. */
export const formatTime = (time: Time): string => `${withoutTrailingZeros(formatSortableTime(time))}Z`;

/** RFC 3339 in UTC, without the fraction. */
export const formatTimeToSecond = (time: Time): string => `${formatSortableTime(time).slice(0, -10)}Z`;

/** `2025-01-06 12:00:00 +0000 UTC`, as the reference writes a time into events and errors. */
export const formatGoTime = (time: Time): string => formatTime(time).replace("T", " ").replace("Z", " +0000 UTC");

const RFC_3339 = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:[.,](\d+))?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/;

export function parseTime(text: string): Time {
  // Go takes an hour of one digit.
  const padded = text.replace(/T(?=\d:)/, "T0");
  const [, clock, fraction = "", sign, hours = "0", minutes = "0"] = RFC_3339.exec(padded) ?? [];
  const milliseconds = Date.parse(`${clock}Z`);
  // `Date` rolls 30 February over into March.
  if (Number.isNaN(milliseconds) || !new Date(milliseconds).toISOString().startsWith(`${clock}.`)) {
    throw new Error(`parsing time ${JSON.stringify(text)}: expected a real date and time like 2025-01-31T12:00:00Z`);
  }
  const offset = BigInt(hours) * HOUR + BigInt(minutes) * MINUTE;
  const local = BigInt(milliseconds) * MILLISECOND + BigInt(fraction.slice(0, 9).padEnd(9, "0"));
  return sign === "-" ? local + offset : local - offset;
}

const inUnits = (duration: Duration, unit: Duration): string =>
  withoutTrailingZeros(`${duration / unit}.${(unit + (duration % unit)).toString().slice(1)}`);

/** `504h0m0s`, `1.5s`, `20ms`: as Go prints a duration. */
export function formatDuration(duration: Duration): string {
  if (duration < 0n) return `-${formatDuration(-duration)}`;
  if (duration === 0n) return "0s";
  if (duration < 1000n) return `${duration}ns`;
  if (duration < MILLISECOND) return `${inUnits(duration, 1000n)}µs`;
  if (duration < SECOND) return `${inUnits(duration, MILLISECOND)}ms`;
  const hours = duration >= HOUR ? `${duration / HOUR}h` : "";
  const minutes = duration >= MINUTE ? `${(duration % HOUR) / MINUTE}m` : "";
  return `${hours}${minutes}${inUnits(duration % MINUTE, SECOND)}s`;
}

const UNITS: Readonly<Record<string, Duration>> = {
  ns: 1n,
  us: 1000n,
  µs: 1000n,
  μs: 1000n,
  ms: MILLISECOND,
  s: SECOND,
  m: MINUTE,
  h: HOUR,
  d: DAY,
  w: 7n * DAY,
};
const TERM = /(?=\.?\d)(\d*)(?:\.(\d*))?(ns|[u\u00b5\u03bc]s|ms|[smhdw])/gy;

/** Go's form (`90s`, `1h30m`, `1.5h`), and also days and weeks (`22d`, `3w`). */
export function parseDuration(text: string): Duration {
  const unsigned = text.replace(/^[+-]/, "");
  if (unsigned === "0") return 0n;
  let [total, read] = [0n, 0];
  for (const [term, whole = "", fraction = "", unit = ""] of unsigned.matchAll(TERM)) {
    total += (BigInt(whole + fraction) * (UNITS[unit] ?? 0n)) / 10n ** BigInt(fraction.length);
    read += term.length;
  }
  const duration = text.startsWith("-") ? -total : total;
  if (read === 0 || read < unsigned.length || duration !== BigInt.asIntN(64, duration)) {
    throw new Error(`time: invalid duration ${JSON.stringify(text)}`);
  }
  return duration;
}

/** Node's timers hold no more than this many milliseconds, and fire at once if asked for more. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;
