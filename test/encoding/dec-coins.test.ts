import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { formatCoins, parseDecCoins } from "../../src/encoding/coins.ts";
import { Dec } from "../../src/encoding/dec.ts";
import { addDecCoins, subtractDecCoins, toDecCoins, truncateDecCoins } from "../../src/encoding/dec-coins.ts";

const decCoins = fc
  .tuple(fc.subarray(["atom", "ibc/AB", "stake"]), fc.bigInt(1n, 10n ** 21n))
  .map(([denoms, atomics]) =>
    denoms.map((denom, index) => ({ denom, amount: Dec.fromAtomics(atomics << BigInt(index)) })),
  );

test("a sum does not depend on its order, and subtraction undoes it", () => {
  const property = fc.property(decCoins, decCoins, (a, b) => {
    assert.deepEqual(addDecCoins(a, b), addDecCoins(b, a));
    assert.deepEqual(subtractDecCoins(addDecCoins(a, b), b), a);
  });
  fc.assert(property, { seed: 1 });
});

test("whole coins and their change make up the amount", () => {
  const { whole, change } = truncateDecCoins(parseDecCoins("0.5atom,2stake,3.25uosmo"));
  assert.deepEqual([formatCoins(whole), change], ["2stake,3uosmo", parseDecCoins("0.5atom,0.25uosmo")]);
  const property = fc.property(decCoins, (coins) => {
    const parts = truncateDecCoins(coins);
    assert.deepEqual(addDecCoins(toDecCoins(parts.whole), parts.change), coins);
  });
  fc.assert(property, { seed: 1 });
});

test("nothing is subtracted below zero", () => {
  assert.throws(() => subtractDecCoins(parseDecCoins("5stake"), parseDecCoins("1atom")), {
    message: "negative coin amount",
  });
});
