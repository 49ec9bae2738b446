import assert from "node:assert/strict";
import { describe, test } from "node:test";
import fc from "fast-check";
import { PageRequest } from "#proto/cosmos/pagination";
import { sizeOfFields, sizeOfNumberField } from "../../src/encoding/protobuf/sizes.ts";
import { LAST_TIME, ZERO_TIME } from "../../src/encoding/time.ts";
import { paginate, paginateCollection } from "../../src/modules/framework/pagination.ts";
import { GasMeter, OutOfGas } from "../../src/store/collections/gas.ts";
import { pair, restText, sized, text, time, uint8, uint64 } from "../../src/store/collections/keys.ts";
import { unmetered } from "../../src/store/collections/map.ts";
import { Phantom } from "../../src/store/collections/phantom.ts";
import { defineStore } from "../../src/store/collections/schema.ts";
import { textValue } from "../../src/store/collections/values.ts";
import { Draft } from "../../src/store/state/draft.ts";
import { ascending } from "../../src/structures/order.ts";

const holds = (...args) => fc.assert(fc.property(...args), { seed: 7 });
const context = (gas = new GasMeter()) => ({ draft: new Draft({ get: () => undefined }), gas });

describe("keys", () => {
  const word = fc.string({ maxLength: 3 });
  const number = fc.bigInt(0n, 2n ** 64n - 1n);
  const byParts = ([a1, a2], [b1, b2]) => ascending(a1, b1) || ascending(a2, b2);

  for (const [name, codec, keys, order] of [
    ["uint8", uint8, fc.nat(255), ascending],
    ["uint64", uint64, number, ascending],
    ["text", text, word, ascending],
    ["time", time, fc.bigInt(ZERO_TIME, LAST_TIME), ascending],
    ["sized text", sized(restText, 8), word, (a, b) => ascending(a.length, b.length) || ascending(a, b)],
    ["pair", pair(text, uint64), fc.tuple(word, number), byParts],
  ]) {
    test(`${name} keys keep their order, read back, and are prefix-safe`, () => {
      holds(keys, keys, (a, b) => {
        const [first, second] = [codec.encode(a), codec.encode(b)];
        assert.equal(ascending(first, second), order(a, b));
        assert.deepEqual(codec.decode(first + second), [a, second]);
        assert.equal(first.startsWith(second), first === second);
      });
    });
  }

  test("a key that does not fit is refused, not cut", () => {
    assert.throws(() => uint8.encode(256), RangeError);
    assert.throws(() => uint64.encode(-1n), RangeError);
    assert.throws(() => text.encode("a\0b"), RangeError);
    assert.throws(() => sized(restText).encode("x".repeat(256)), RangeError);
    assert.throws(() => pair(restText, uint8), { message: "every part of a key but the last must be prefix-safe" });
  });

  test("overlapping prefixes are refused when they are declared", () => {
    const { item } = defineStore("test");
    item("ab", textValue);
    assert.throws(() => item(0x61, textValue), { message: "in the test store, the prefix 0x61 overlaps 0x6162" });
  });
});

describe("ranges", () => {
  const { map, set } = defineStore("test");
  const [queue, neighbour] = [map(1, pair(uint8, restText), textValue), set(2, uint8)];
  const filled = () => {
    const ctx = context();
    for (const name of ["3a", "1a", "2b", "2a", "2ab"]) queue.set(ctx, [Number(name[0]), name.slice(1)], name);
    neighbour.add(ctx, 0);
    return ctx;
  };

  for (const [range, expected] of [
    [{}, "1a 2a 2ab 2b 3a"],
    [{ descending: true }, "3a 2b 2ab 2a 1a"],
    [{ prefix: [2] }, "2a 2ab 2b"],
    [{ through: [2] }, "1a 2a 2ab 2b"],
    [{ through: [2, "a"] }, "1a 2a"],
    [{ before: [2] }, "1a"],
    [{ after: [2] }, "3a"],
    [{ prefix: [2], after: [2, "a"], descending: true }, "2b 2ab"],
    [{ from: [2, "ab"], before: [3, "a"] }, "2ab 2b"],
    [{ from: [3], before: [2] }, ""],
  ]) {
    test(`${JSON.stringify(range)} gives "${expected}"`, () => {
      assert.equal(queue.values(filled(), range).join(" "), expected);
    });
  }

  test("a loop may delete what lies ahead of it", () => {
    const [ctx, seen] = [filled(), []];
    for (const [, name] of queue.entries(ctx)) {
      seen.push(name);
      queue.clear(ctx, { prefix: [2] });
    }
    assert.deepEqual(seen, ["1a", "3a"]);
  });

  test("leaving a loop early pays for no more", () => {
    const ctx = { ...filled(), gas: new GasMeter() };
    assert.deepEqual(queue.first(ctx), [[1, "a"], "1a"]);
    assert.equal(ctx.gas.used, 30 + 3 * 5);
  });

  test("pages follow one another by cursor, in both directions", () => {
    for (const [reverse, expected] of [
      [false, ["2a 2ab", "2b"]],
      [true, ["2b 2ab", "2a"]],
    ]) {
      const page = (key) => paginate(filled(), queue, PageRequest.create({ key, limit: 2n, reverse }), { prefix: [2] });
      const pages = [page(), page(page().pagination.nextKey)];
      assert.deepEqual(
        pages.map(({ items }) => items.map(([, name]) => name).join(" ")),
        expected,
      );
      assert.equal(pages[1].pagination.nextKey.length, 0);
    }
  });

  test("in reverse, a cursor that is no key stands for the next key, or in the newer pager for those that it begins", () => {
    const names = (pager, cursor) => {
      const request = PageRequest.create({ key: Buffer.from(cursor), reverse: true });
      return pager(filled(), queue, request, { prefix: [2] })
        .items.map(([, name]) => name)
        .join(" ");
    };
    assert.deepEqual([names(paginate, "aa"), names(paginate, "z")], ["2ab 2a", "2b 2ab 2a"]);
    assert.deepEqual([names(paginateCollection, "aa"), names(paginateCollection, "a")], ["2a", "2ab 2a"]);
  });

  test("while the newer pager counts, a full page that no match follows points to the last entry", () => {
    const request = PageRequest.create({ limit: 1n, countTotal: true });
    const { pagination } = paginateCollection(filled(), queue, request, {
      prefix: [2],
      filter: (name) => name === "2a",
    });
    assert.deepEqual([Buffer.from(pagination.nextKey).toString(), pagination.total], ["b", 1n]);
  });

  test("an offset and a total count only what the filter lets through", () => {
    const filter = (name) => name.includes("a");
    const { items, pagination } = paginate(filled(), queue, PageRequest.create({ offset: 3n }), { filter });
    assert.deepEqual([items, pagination.total], [[[[3, "a"], "3a"]], 4n]);
  });

  test("a write costs what it does in the SDK, and does not happen without the gas", () => {
    const ctx = context(new GasMeter(3000));
    queue.set(ctx, [1, "a"], "xy");
    assert.equal(ctx.gas.used, 2000 + 30 * 5);
    assert.throws(() => queue.set(ctx, [1, "b"], "z"), OutOfGas);
    assert.deepEqual(queue.values({ ...ctx, gas: new GasMeter() }), ["xy"]);
  });
});

describe("gas", () => {
  const cost = (work, ctx = context()) => {
    const gas = new GasMeter();
    work({ ...ctx, gas });
    return gas.used;
  };

  test("a value that is longer in the SDK is paid for at that length, and stored at its own", () => {
    const names = defineStore("test").map(1, uint8, textValue, (name, key) => name.length + key);
    const ctx = context();
    assert.equal(
      cost((paying) => names.set(paying, 10, "xy"), ctx),
      2000 + 30 * (2 + 12),
    );
    assert.equal(
      cost((paying) => names.get(paying, 10), ctx),
      1000 + 3 * (2 + 12),
    );
    assert.equal(
      cost((paying) => names.get(paying, 11), ctx),
      1000 + 3 * 2,
    );
    assert.equal(
      cost((paying) => names.keys(paying), ctx),
      2 * (30 + 3 * (2 + 12)),
    );
    assert.deepEqual(
      [...ctx.draft.changes.values()].map(({ bytes }) => bytes.length),
      [2],
    );
  });

  test("work that nobody pays for works out no length", () => {
    const names = defineStore("test").map(1, uint8, textValue, () => assert.fail("priced"));
    const free = unmetered(context());
    names.set(free, 1, "x");
    assert.deepEqual(names.values(free), ["x"]);
  });

  test("a phantom charges for its prefix, key and value, and stores nothing", () => {
    const [phantom, ctx] = [new Phantom("abc", uint64), context()];
    assert.equal(
      cost((paying) => phantom.write(paying, 1n, 5), ctx),
      2000 + 30 * (3 + 8 + 5),
    );
    assert.equal(ctx.draft.changes.size, 0);
  });

  test("a transaction runs out at the instalment at which the SDK's does", () => {
    const gas = new GasMeter(1010);
    assert.throws(() => gas.read(4, 100), { location: "ReadPerByte" });
    assert.equal(gas.used, 1012);
  });

  test("a field's size counts its tag, and a second byte of length from 128 on", () => {
    assert.deepEqual([sizeOfFields([]), sizeOfFields([127, 128])], [0, 129 + 131]);
    assert.deepEqual([127n, 128n].map(sizeOfNumberField), [2, 3]);
  });
});
