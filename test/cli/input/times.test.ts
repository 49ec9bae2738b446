import assert from "node:assert/strict";
import { test } from "node:test";
import { DAY, formatTime, MINUTE } from "../../../src/encoding/time.ts";
import { parseTypedDuration, parseTypedTime } from "../../../src/text/typed-times.ts";

test("a time with a zone is one moment, however it is written", () => {
  for (const text of [
    "2025-01-06T13:00:00Z",
    "2025-01-06t13:00z",
    "2025/01/06 13:00:00 GMT",
    "2025-01-06 13:00:00.000 +0000 UTC",
    "2025-01-06 14:00:00 +0100 CET",
    "2025-01-06T18:30:00+05:30",
    "2025-01-06 8:00 UTC-5",
  ]) {
    assert.equal(formatTime(parseTypedTime(text)), "2025-01-06T13:00:00Z", text);
  }
});

test("a time that could be several moments, or none, is refused", () => {
  const zone = "End it with Z for UTC, or with an offset such as +01:00.";
  for (const [text, message] of [
    ["2025-01-06T13:00:00", `The time has no zone. ${zone}`],
    ["2025-01-06 13:00 IST", `The time's zone is not UTC or an offset. ${zone}`],
    ["2025-01-06 1:00 PM UTC", `The time's zone is not UTC or an offset. ${zone}`],
    ["06/01/2025 13:00 UTC", "The day and the month could be either way round. Write it like 2025-01-31T12:00:00Z."],
    ["2025-01-06", "It needs a date, a time of day and a zone, like 2025-01-31T12:00:00Z."],
    ["2025-02-30 13:00 UTC", "There is no such date or time."],
  ] as const) {
    assert.throws(() => parseTypedTime(text), { message });
  }
});

test("a duration's units may be letters or words", () => {
  for (const text of ["21d", "3 weeks", "504h0m0s", "1814400s", "20 Days 24 hours"])
    assert.equal(parseTypedDuration(text), 21n * DAY);
  assert.equal(parseTypedDuration("1h 30m"), 90n * MINUTE);
});

test("months, years and numbers in pieces are not durations", () => {
  const message = 'A duration is a number and a unit (s, m, h, d or w), such as "20d", and is under 292 years.';
  for (const text of ["1M", "1 month", "1y", "three weeks", "1 728s", "1,5h", "20000w"]) {
    assert.throws(() => parseTypedDuration(text), { message }, text);
  }
});
