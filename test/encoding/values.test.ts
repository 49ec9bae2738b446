import assert from "node:assert/strict";
import { describe, test } from "node:test";
import fc from "fast-check";
import { addressCodecs, moduleAddress } from "../../src/crypto/address.ts";
import { fromBase64, fromHex, toBase64 } from "../../src/encoding/bytes.ts";
import { addCoins, formatCoins, parseCoins, subtractCoins, validateCoins } from "../../src/encoding/coins.ts";
import * as time from "../../src/encoding/time.ts";

const holds = (...args) => fc.assert(fc.property(...args), { seed: 9 });

describe("time", () => {
  test("any time reads back to the nanosecond", () => {
    holds(fc.bigInt(time.ZERO_TIME, time.LAST_TIME), (value) => time.parseTime(time.formatTime(value)) === value);
  });

  test("an offset is applied, and only the digits that count are printed", () => {
    const value = time.parseTime("2025-01-01T00:30:10.120+01:00");
    assert.equal(time.formatTime(value), "2024-12-31T23:30:10.12Z");
    assert.equal(time.formatGoTime(time.ZERO_TIME), "0001-01-01 00:00:00 +0000 UTC");
  });

  test("a day that does not exist, or a time with no zone, is refused", () => {
    for (const text of ["2025-02-30T00:00:00Z", "2025-01-01T24:00:00Z", "2025-01-01T00:00:00", "06/01/2025"]) {
      assert.throws(() => time.parseTime(text), /^Error: parsing time/);
    }
  });

  test("durations print as Go's do, and read back", () => {
    const printed = [0n, 1500n, 20n * time.MILLISECOND, 90n * time.SECOND, 21n * time.DAY].map(time.formatDuration);
    assert.deepEqual(printed, ["0s", "1.5µs", "20ms", "1m30s", "504h0m0s"]);
    holds(fc.bigInt(-(2n ** 62n), 2n ** 62n), (value) => time.parseDuration(time.formatDuration(value)) === value);
  });

  test("a duration may be in days, and needs a unit", () => {
    assert.equal(time.parseDuration("1.5d"), 36n * time.HOUR);
    assert.throws(() => time.parseDuration("90"), { message: 'time: invalid duration "90"' });
  });
});

describe("coins", () => {
  test("they are read in any order, and kept sorted", () => {
    assert.equal(formatCoins(addCoins(parseCoins("5stake, 1.9 atom"), parseCoins("2atom"))), "3atom,5stake");
    assert.equal(formatCoins(subtractCoins(parseCoins("5stake,1atom"), parseCoins("1atom"))), "5stake");
  });

  test("bad ones are refused in the SDK's words", () => {
    assert.throws(() => parseCoins("5"), { message: "invalid decimal coin expression: 5" });
    assert.throws(() => parseCoins("5stake,1stake"), { message: "duplicate denomination stake" });
    assert.throws(() => validateCoins(parseCoins("5stake,1atom").toReversed()), {
      message: "denomination atom is not sorted",
    });
    assert.throws(() => subtractCoins([], parseCoins("1atom")), { message: "negative coin amount" });
  });
});

describe("addresses", () => {
  const { account, operator } = addressCodecs("cosmos");
  const gov = "cosmos10d07y265gmmuvt4z0w9aw880jnsr700j6zn9kn";

  test("a module's address follows from its name", () => {
    assert.equal(account.format(moduleAddress("gov")), gov);
    assert.equal(account.parse(gov.toUpperCase()), moduleAddress("gov"));
  });

  test("a wrong prefix is refused in both of the reference's ways", () => {
    const message = "hrp does not match bech32 prefix: expected 'cosmosvaloper' got 'cosmos': internal logic error";
    assert.throws(() => operator.parse(gov), { message, code: 35 });
    assert.throws(() => operator.parseWithPlainError(gov), {
      message: "invalid Bech32 prefix; expected cosmosvaloper, got cosmos",
    });
  });
});

describe("bytes", () => {
  test("text that Buffer would read in part is refused", () => {
    holds(fc.uint8Array(), (bytes) => Buffer.from(bytes).equals(fromBase64(toBase64(bytes))));
    assert.throws(() => fromBase64("ab-d"), { message: "illegal base64 data at input byte 2" });
    assert.throws(() => fromHex("abc"), { message: "encoding/hex: odd length hex string" });
    assert.throws(() => fromHex("0x12"), { message: "encoding/hex: invalid byte: U+0078 'x'" });
  });
});
