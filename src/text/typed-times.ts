import { type Duration, parseDuration, parseTime, type Time } from "../encoding/time.ts";
import { attempt } from "../errors/attempt.ts";

const EXAMPLE_TIME = "2025-01-31T12:00:00Z";

const DATE_AND_CLOCK = /^(\d{4})[-/](\d\d)[-/](\d\d)(?:(?:T|\s+)(\d\d?:\d\d)(:\d\d(?:[.,]\d+)?)?)?\s*(.*)$/is;
/** Go writes a zone's name after its offset, where it adds nothing. */
const OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?(\d\d))?(?:\s+[A-Z]{3,5})?$/i;

function offsetOf(zone: string): string {
  if (/^(Z|UTC|GMT)$/i.test(zone)) return "Z";
  const [, sign, hours, minutes = "00"] = OFFSET.exec(zone) ?? [];
  if (hours !== undefined) return `${sign}${hours.padStart(2, "0")}:${minutes}`;
  const fault = zone === "" ? "The time has no zone" : "The time's zone is not UTC or an offset";
  throw new Error(`${fault}. End it with Z for UTC, or with an offset such as +01:00.`);
}

/** RFC 3339, and the looser forms that can mean only one moment, such as `2025-01-31 13:00 +01:00`. */
export function parseTypedTime(text: string): Time {
  const [, year, month, day, clock, seconds = ":00", zone = ""] = DATE_AND_CLOCK.exec(text.trim()) ?? [];
  if (/^\d\d?[-/.]\d\d?[-/.]\d/.test(text.trim())) {
    throw new Error(`The day and the month could be either way round. Write it like ${EXAMPLE_TIME}.`);
  }
  if (clock === undefined) throw new Error(`It needs a date, a time of day and a zone, like ${EXAMPLE_TIME}.`);
  const written = `${year}-${month}-${day}T${clock}${seconds}${offsetOf(zone)}`;
  const time = attempt(() => parseTime(written));
  if (time === undefined) throw new Error("There is no such date or time.");
  return time;
}

const UNIT_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(w|weeks?)$/i, "w"],
  [/^(d|days?)$/i, "d"],
  [/^(h|hrs?|hours?)$/i, "h"],
  // A lone capital M may be meant as months.
  [/^(mins?|minutes?)$/i, "m"],
  [/^(s|secs?|seconds?)$/i, "s"],
];

const shortUnit = (word: string): string => UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? word;

/** `20d`, `672h0m0s`, `1h 30m` or `3 weeks`. */
export function parseTypedDuration(text: string): Duration {
  try {
    return parseDuration(text.trim().replace(/ ?([a-z\u00b5\u03bc]+) ?/gi, (_, word: string) => shortUnit(word)));
  } catch {
    throw new Error('A duration is a number and a unit (s, m, h, d or w), such as "20d", and is under 292 years.');
  }
}
