import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Dec } from "../../src/encoding/dec.ts";
import { Panic } from "../../src/errors/chain-error.ts";

const dec = Dec.fromString;
const anyDec = fc.bigInt(-(10n ** 40n), 10n ** 40n).map(Dec.fromAtomics);
const positive = fc.bigInt(1n, 10n ** 40n).map(Dec.fromAtomics);
const holds = (...args) => fc.assert(fc.property(...args), { seed: 18 });

test("a decimal prints with 18 places, and reads back", () => {
  assert.equal(`${dec("-0.05")}`, "-0.050000000000000000");
  holds(anyDec, (value) => dec(`${value}`).equals(value));
});

test("a half rounds to the even neighbour, on both sides of zero", () => {
  const rounded = ["0.5", "1.5", "2.5", "2.500000000000000001", "-1.5", "-2.5"].map((text) => dec(text).round());
  assert.deepEqual(rounded, [0n, 2n, 2n, 3n, -2n, -2n]);
  assert.equal(dec("0.5").mul(Dec.fromAtomics(3n)).atomics, 2n);
  assert.equal(dec("0.5").mulTruncate(Dec.fromAtomics(3n)).atomics, 1n);
});

test("the three divisions differ in the last place only", () => {
  const [two, three] = [dec("2"), dec("3")];
  assert.equal(`${two.quo(three)}`, "0.666666666666666667");
  assert.equal(`${two.quoTruncate(three)}`, "0.666666666666666666");
  assert.equal(`${Dec.ONE.quoRoundUp(three)}`, "0.333333333333333334");
  holds(positive, positive, (a, b) => {
    const [down, nearest, up] = [a.quoTruncate(b), a.quo(b), a.quoRoundUp(b)];
    return down.lte(nearest) && nearest.lte(up) && up.sub(down).lte(Dec.SMALLEST);
  });
});

test("truncating goes towards zero, and the ceiling upwards", () => {
  assert.deepEqual(
    [dec("-1.9").truncate(), dec("-1.9").ceil(), dec("1.1").ceil(), dec("2").ceil()],
    [-1n, -1n, 2n, 2n],
  );
});

test("bad text is refused in the SDK's words", () => {
  for (const [text, message] of [
    ["", "decimal string cannot be empty"],
    [".5", "invalid decimal length"],
    ["5.", "invalid decimal length"],
    ["1.2.3", "invalid decimal string"],
    ["5%", "failed to set decimal string with base 10: 5%000000000000000000"],
    [
      "0.1234567890123456789",
      "value '0.1234567890123456789' exceeds max precision by -1 decimal places: max precision 18",
    ],
    [`${2n ** 256n}`, "out of range: invalid decimal string"],
  ]) {
    assert.throws(() => dec(text), { message });
  }
});

test("overflow and division by zero are panics", () => {
  assert.throws(() => Dec.fromInteger(2n ** 255n).mulInt(2n), Panic);
  assert.throws(() => Dec.ONE.quo(Dec.ZERO), Panic);
});
