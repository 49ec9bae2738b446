import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { sha256 } from "../../src/crypto/hash.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { matchesEvents, parseEventQuery } from "../../src/engine/event-query.ts";
import { createEvent } from "../../src/modules/framework/events.ts";
import { toyChain } from "../support/chains/engine.ts";

const EVENTS = [
  createEvent("pay", { to: "ann AND bob", amount: "9007199254740993stake", rate: "0.25" }),
  createEvent("plan", { at: "2025-03-01T10:00:00Z", day: "2025-03-01" }),
];

test("each operator compares as CometBFT's does", () => {
  const verdicts = {
    "pay.to='ann AND bob'": true,
    "pay.to = 'ann'": false,
    "pay.to CONTAINS 'n AND b'": true,
    "pay.amount > 9007199254740992": true,
    "pay.amount < 9007199254740993": false,
    "pay.amount<=9007199254740993": true,
    "pay.rate = 0.250": true,
    "pay.rate >= 0.3": false,
    "pay.to > 0": false,
    "pay.to EXISTS AND plan EXISTS": true,
    "pay.from EXISTS": false,
    "plan.at > TIME 2025-03-01T10:30:00+01:00": true,
    "plan.day = DATE 2025-03-01": true,
    "plan.day < DATE 2025-03-01": false,
    "pay.to EXISTS AND plan.day = 'never'": false,
  };
  for (const [query, verdict] of Object.entries(verdicts)) {
    assert.equal(matchesEvents(parseEventQuery(query), EVENTS), verdict, query);
  }
});

test("a malformed query is refused with the place of its fault", () => {
  const errors = {
    "": "offset 0: EOF",
    "a.b = 'open": "offset 6: EOF",
    "a.b = c": "offset 6: got tag, wanted number, timestamp, datestamp or string",
    "a.b < 'c'": "offset 6: got string, wanted number, timestamp or datestamp",
    "a.b = 1 OR a.b = 2": "offset 8: got tag, wanted AND operator",
    "a.b = 1 AND": "offset 11: EOF",
    "a.b != 1": "offset 4: invalid input ! at offset 5",
    "a.b = DATE 2025-02-30": 'offset 6: invalid datestamp "2025-02-30"',
    [`a.b = '${"x".repeat(512)}'`]: "maximum query length exceeded",
  };
  for (const [query, message] of Object.entries(errors)) assert.throws(() => parseEventQuery(query), { message });
});

test("any text is either a query or refused with an offset", () => {
  const word = fc.constantFrom("a.b", "AND", "=", "<=", "'", "'x'", "1.", "TIME ", "DATE ", "EXISTS", " ", "\n", "😀");
  const property = fc.property(fc.array(word), (words) => {
    try {
      assert.ok(parseEventQuery(words.join("")).length > 0);
    } catch (error) {
      assert.match(String(error), /^Error: offset \d+: /);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("transactions are found by event, height and hash, a page at a time", async () => {
  const { node, send } = await toyChain();
  for (const order of ["pay ann 1", "pay bob 2", "pay ann 3", "pay ann 40"]) await send(order);
  async function heights(query: string, options = {}) {
    const { items, total } = await node.searchTxs({ query, page: 1, perPage: 30, orderBy: "", ...options });
    return [items.map(({ height }) => Number(height)), total];
  }
  assert.deepEqual(await heights("pay.to='ann'"), [[2, 4, 5], 3]);
  assert.deepEqual(await heights("pay.to='ann' AND pay.amount>2 AND tx.height<5"), [[4], 1]);
  assert.deepEqual(await heights("pay.to CONTAINS 'o'"), [[3], 1]);
  assert.deepEqual(await heights("tx.height='3'"), [[3], 1]);
  assert.deepEqual(await heights(`tx.hash='${toHex(sha256("pay bob 2"))}'`), [[3], 1]);
  assert.deepEqual(await heights("pay.to='eve'"), [[], 0]);
  assert.deepEqual(await heights("tx.height>0", { page: 2, perPage: 3, orderBy: "desc" }), [[2], 4]);
  await assert.rejects(heights("tx.height>0", { page: 2 }), { message: "page should be within [1, 1] range, given 2" });
  await assert.rejects(heights("tx.height>0", { orderBy: "up" }), {
    message: "expected order_by to be either `asc` or `desc` or empty",
  });
});

test("blocks are found by their own events, the latest first", async () => {
  const { engine, node } = await toyChain();
  await engine.advance({ blocks: 8 });
  const query = "tick.parity='even' AND block.height>2";
  const { items } = await node.searchBlocks({ query, page: 1, perPage: 30, orderBy: "" });
  assert.deepEqual(
    items.map(({ block }) => block.header.height),
    [8n, 6n, 4n],
  );
});
