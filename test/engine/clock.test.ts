import assert from "node:assert/strict";
import { test } from "node:test";
import { DAY, HOUR, SECOND } from "../../src/encoding/time.ts";
import { START, toyChain } from "../support/chains/engine.ts";

test("the fixed clock adds its step, and a skip to the next block alone", async () => {
  const { engine, seen } = await toyChain();
  await engine.advance({ skip: HOUR, blocks: 2 });
  assert.deepEqual(
    seen.map(({ time }) => time - START),
    [0n, HOUR + 5n * SECOND, HOUR + 10n * SECOND],
  );
});

test("a skip with no block waits in the store for the next one", async () => {
  const { engine, database } = await toyChain();
  await engine.advance({ skip: DAY, blocks: 0 });
  assert.equal((await toyChain({ database })).engine.nextBlockTime, START + DAY + 5n * SECOND);
});

test("the wall clock is now plus all that was skipped", async () => {
  let now = START + HOUR;
  const { engine } = await toyChain({ clock: { now: () => now } });
  await engine.advance({ skip: DAY, blocks: 1 });
  now += HOUR;
  await engine.advance({ skip: DAY, blocks: 1 });
  assert.equal(engine.chain.tip.time, START + 2n * HOUR + 2n * DAY);
});

test("a wall clock behind the chain neither turns time back nor swallows a skip", async () => {
  const { engine, seen } = await toyChain({ clock: { now: () => START - DAY } });
  await engine.advance({ blocks: 1 });
  await engine.advance({ skip: HOUR, blocks: 1 });
  assert.deepEqual(
    seen.map(({ time }) => time - START),
    [0n, 1000n, HOUR + 2000n],
  );
});

test("time cannot be skipped backwards, or further than the clock holds", async () => {
  const { engine } = await toyChain();
  await assert.rejects(engine.advance({ skip: -HOUR, blocks: 1 }), {
    message: "cannot skip -1h0m0s: a chain's time only moves forward",
  });
  await engine.advance({ skip: 100_000n * DAY, blocks: 1 });
  await assert.rejects(engine.advance({ skip: 10_000n * DAY, blocks: 1 }), {
    message: "cannot skip 240000h0m0s: the clock has no room for it",
  });
});
