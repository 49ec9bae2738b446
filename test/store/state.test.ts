import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { toHex } from "../../src/encoding/bytes.ts";
import { GasMeter } from "../../src/store/collections/gas.ts";
import { uint32 } from "../../src/store/collections/keys.ts";
import { defineStore } from "../../src/store/collections/schema.ts";
import { textValue } from "../../src/store/collections/values.ts";
import { keysUnder } from "../../src/store/database/backend.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { Draft } from "../../src/store/state/draft.ts";
import { StateStore } from "../../src/store/state/store.ts";

const numbers = defineStore("test").map(1, uint32, textValue);
const on = (records) => ({ draft: new Draft(records), gas: new GasMeter() });

/** Commits one block, and gives its app hash. */
function block(store, work) {
  const ctx = on(store.latest);
  work(ctx);
  const prepared = store.prepare(ctx.draft, { chainId: "test", height: (store.version?.height ?? 0n) + 1n, time: 0n });
  store.commit(prepared);
  return toHex(prepared.appHash);
}

// Long runs of keys, so that the index splits, deepens and empties.
const run = fc.record({
  from: fc.nat(4000),
  length: fc.nat(2500),
  value: fc.constantFrom("a", "b", undefined, undefined),
});
const range = fc.record({ from: fc.nat(6000), before: fc.nat(6000), descending: fc.boolean() });

function apply(ctx, model, { from, length, value }) {
  for (let key = from; key < from + length; key++) {
    if (value) numbers.set(ctx, key, value);
    else numbers.delete(ctx, key);
    if (value) model.set(key, value);
    else model.delete(key);
  }
}

function assertRange(ctx, model, { from, before, descending }) {
  const expected = [...model]
    .filter(([key]) => key >= from && key < before)
    .sort(([a], [b]) => (descending ? b - a : a - b));
  assert.equal([...numbers.entries(ctx, { from, before, descending })].join(), expected.join());
}

test("every height reads as a plain sorted map would, and equal contents give equal hashes", () => {
  const history = fc.array(fc.array(run, { maxLength: 3 }), { minLength: 3, maxLength: 6 });
  const property = fc.property(history, range, (blocks, bounds) => {
    const database = new Database(memoryBackend());
    const [store, model, models] = [new StateStore(database), new Map(), []];
    const hashes = blocks.map((runs) =>
      block(store, (ctx) => {
        for (const each of runs) apply(ctx, model, each);
        assertRange(ctx, model, bounds);
        models.push(new Map(model));
      }),
    );
    const reopened = new StateStore(database);
    for (const [index, past] of models.entries()) {
      for (const each of [bounds, { from: 0, before: 9999 }])
        assertRange(on(reopened.at(BigInt(index + 1))), past, each);
    }
    const atOnce = block(new StateStore(new Database(memoryBackend())), (ctx) => {
      for (const [key, value] of model) numbers.set(ctx, key, value);
    });
    assert.equal(hashes.at(-1), atOnce);
  });
  fc.assert(property, { seed: 3, numRuns: 12 });
});

test("a range may start or end at any key, also at the edge of a page", () => {
  const [store, model] = [new StateStore(new Database(memoryBackend())), new Map()];
  block(store, (ctx) => apply(ctx, model, { from: 0, length: 700, value: "a" }));
  block(store, (ctx) => apply(ctx, model, { from: 100, length: 60, value: undefined }));
  const ctx = on(store.latest);
  apply(ctx, model, { from: 120, length: 5, value: "b" });
  for (let from = 0; from < 710; from++) {
    for (const descending of [false, true]) assertRange(ctx, model, { from, before: from + 20, descending });
  }
});

test("one changed value changes the app hash", () => {
  const store = new StateStore(new Database(memoryBackend()));
  const hashes = ["a", "b", "a"].map((value) => block(store, (ctx) => numbers.set(ctx, 1, value)));
  assert.notEqual(hashes[0], hashes[1]);
  assert.equal(hashes[0], hashes[2]);
});

test("a branch that throws leaves nothing, and takes its kept inner branches with it", () => {
  const ctx = on({ get: () => undefined });
  numbers.set(ctx, 1, "before");
  const failing = () => {
    ctx.draft.branch(() => numbers.set(ctx, 2, "inner"));
    numbers.delete(ctx, 1);
    throw new Error("no");
  };
  assert.throws(() => ctx.draft.branch(failing), { message: "no" });
  assert.deepEqual(numbers.values(ctx), ["before"]);
});

test("a height stays right while blocks are added, until it is pruned", async () => {
  const database = new Database(memoryBackend());
  const store = new StateStore(database, 2n);
  const write = (value) => block(store, (ctx) => numbers.set(ctx, 1, value));
  const first = () => numbers.get(on(store.at(1n)), 1);
  write("first");
  write("second");
  assert.equal(first(), "first");
  write("third");
  assert.equal(first(), "first");
  write("fourth");
  assert.deepEqual([store.at(1n), store.at(5n)], [undefined, undefined]);

  await database.flush();
  const undone = [];
  for await (const [key] of database.scan(keysUnder("undo/"))) undone.push(Number(key.slice(5)));
  assert.deepEqual(undone, [3, 4]);
});
