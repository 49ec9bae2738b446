import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { max, sum } from "../../../src/encoding/integer.ts";
import { shapeSet } from "../../../src/modules/provider/power-shaping.ts";
import { replaceSet } from "../../../src/modules/provider/set-changes.ts";
import { descending } from "../../../src/structures/order.ts";

/** The powers that the rules give, in the order of the seats. Everyone has opted in unless the rules say who. */
function shaped(powers, { maxActive, ...rules } = {}) {
  const bonded = Object.entries(powers)
    .map(([address, power]) => ({ address, power: BigInt(power), tokens: BigInt(power) * 1_000_000n, publicKey: {} }))
    .sort((a, b) => descending(a.tokens, b.tokens));
  const { optedIn = Object.keys(powers), allowlist, denylist, prioritylist } = rules;
  const set = shapeSet(
    { bonded, active: bonded.slice(0, maxActive) },
    {
      ...{ topN: 0, validatorSetCap: 0, validatorsPowerCap: 0, minStake: 0n, allowInactiveVals: false, ...rules },
      ...{ optedIn: new Set(optedIn), allowlist: new Set(allowlist), denylist: new Set(denylist) },
      prioritylist: new Set(prioritylist),
    },
  );
  return Object.fromEntries(set.map(({ address, power }) => [address, Number(power)]));
}
const seated = (powers, rules) => Object.keys(shaped(powers, rules)).join(" ");

const FOUR = { a: 40, b: 30, c: 20, d: 10 };
const anyPowers = fc
  .array(fc.integer({ min: 1, max: 50 }), { minLength: 1, maxLength: 40, size: "max" })
  .map((powers) => Object.fromEntries(powers.map((power, index) => [`v${index}`, power])));
const total = (powers) => sum(Object.values(powers).map(BigInt));

test("Top N takes the fewest validators that reach the share, and all that tie with the last", () => {
  const powers = { d: 25, c1: 15, c: 15, b2: 10, b1: 10, b: 10, a2: 5, a1: 5, a: 5 };
  const table = [
    [[0], ""],
    [[1, 10, 25], "d"],
    [[26, 45, 55], "d c1 c"],
    [[56, 85], "d c1 c b2 b1 b"],
    [[86, 95, 100], "d c1 c b2 b1 b a2 a1 a"],
  ];
  for (const [shares, expected] of table) {
    for (const topN of shares) assert.equal(seated(powers, { topN, optedIn: [] }), expected, `Top ${topN}`);
  }
});

test("the Top N hold their share, would not without their weakest, and outweigh each validator left out", () => {
  const holds = (powers, topN) => {
    const set = shaped(powers, { topN, optedIn: [] });
    const weakest = Math.min(...Object.values(set));
    const needed = total(powers) * BigInt(topN);
    assert.ok(total(set) * 100n >= needed);
    assert.ok(total(Object.values(set).filter((power) => power > weakest)) * 100n < needed);
    assert.ok(Object.entries(powers).every(([name, power]) => name in set || power < weakest));
  };
  fc.assert(fc.property(anyPowers, fc.integer({ min: 50, max: 100 }), holds), { seed: 2 });
});

test("the lists and the minimum stake bind the Top N too, and the cap on seats does not", () => {
  assert.equal(seated(FOUR, { topN: 100, allowlist: ["a", "b", "d"], denylist: ["a"] }), "b d");
  assert.equal(seated(FOUR, { topN: 100, minStake: 20_000_000n }), "a b c");
  assert.equal(seated(FOUR, { topN: 50, optedIn: ["d"], validatorSetCap: 1 }), "a b d");
});

test("seats go to the priority list first, and then by power", () => {
  assert.equal(seated(FOUR, { validatorSetCap: 3, prioritylist: ["d", "c"] }), "c d a");
  assert.equal(seated(FOUR, { validatorSetCap: 2, prioritylist: ["d"], optedIn: ["a", "b", "c"] }), "a b");
});

test("an inactive validator is seated only where allowed, and never counts towards the Top N", () => {
  assert.equal(seated(FOUR, { maxActive: 2 }), "a b");
  assert.equal(seated(FOUR, { maxActive: 2, allowInactiveVals: true }), "a b c d");
  assert.equal(seated(FOUR, { maxActive: 2, allowInactiveVals: true, topN: 55, optedIn: [] }), "a");
});

test("power above the cap goes to those below it", () => {
  assert.deepEqual(shaped(FOUR, { validatorsPowerCap: 30 }), { a: 30, b: 30, c: 25, d: 15 });
  assert.deepEqual(shaped(FOUR, { validatorsPowerCap: 10 }), { a: 10, b: 10, c: 10, d: 10 });
  assert.deepEqual(shaped({ a: 3, b: 2 }, { validatorsPowerCap: 1 }), { a: 1, b: 1 });
});

test("a power cap keeps the total where it can, and never lets the weaker pass by more than rounding", () => {
  const holds = (powers, percent) => {
    const capped = shaped(powers, { validatorsPowerCap: percent });
    const cap = max((total(powers) * BigInt(percent)) / 100n, 1n);
    const room = cap * BigInt(Object.keys(powers).length);
    assert.ok(Object.values(capped).every((power) => power >= 1 && power <= cap));
    assert.equal(total(capped), room < total(powers) ? room : total(powers));
    for (const a in powers) for (const b in powers) assert.ok(powers[a] <= powers[b] || capped[a] >= capped[b]);
  };
  fc.assert(fc.property(anyPowers, fc.integer({ min: 1, max: 100 }), holds), { seed: 3 });
});

test("the updates between two sets take one to the other, and an unchanged member is not written", () => {
  const member = fc.record({ address: fc.constantFrom(..."abcde"), key: fc.nat(7), power: fc.bigInt(1n, 3n) });
  const anySet = fc
    .uniqueArray(member, { comparator: (a, b) => a.address === b.address || a.key === b.key })
    .map((members) => members.map(({ key, ...rest }) => ({ ...rest, publicKey: { ed25519: Uint8Array.of(key) } })));
  const byKey = (members) => new Map(members.map(({ publicKey, power }) => [publicKey.ed25519[0], power]));
  const holds = (before, after) => {
    const store = new Map(before.map((old) => [old.address, { ...old, joinHeight: 1n }]));
    const original = new Map(store);
    const put = (next) => {
      assert.notDeepEqual(next, original.get(next.address));
      store.set(next.address, next);
    };
    const stored = { members: [...store.values()], put, remove: (address) => store.delete(address) };
    const engine = byKey(before);
    for (const { pubKey, power } of replaceSet(
      stored,
      after.map((next) => ({ ...next, joinHeight: 2n })),
    )) {
      assert.notEqual(engine.get(pubKey.ed25519[0]) ?? 0n, power);
      if (power === 0n) engine.delete(pubKey.ed25519[0]);
      else engine.set(pubKey.ed25519[0], power);
    }
    assert.deepEqual(engine, byKey(after));
    assert.deepEqual(byKey([...store.values()]), byKey(after));
    for (const { address, joinHeight } of store.values()) assert.equal(joinHeight, original.has(address) ? 1n : 2n);
  };
  fc.assert(fc.property(anySet, anySet, holds), { seed: 4, numRuns: 300 });
});
