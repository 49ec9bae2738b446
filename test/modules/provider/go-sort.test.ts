// The orders and digests here are what `sort.Slice` gives in Go 1.26.
import assert from "node:assert/strict";
import { test } from "node:test";
import { digestHex } from "../../../src/crypto/hash.ts";
import { highestFirst } from "../../../src/modules/provider/go-sort.ts";

const order = (ranks) => `[${highestFirst([...ranks.keys()], (index) => BigInt(ranks[index])).join(" ")}]`;
const list = (length, rankAt) => Array.from({ length }, (_, index) => rankAt(index));

test("up to twelve, ties keep their order; beyond that they do not", () => {
  assert.equal(order(list(12, (at) => at % 2)), "[1 3 5 7 9 11 0 2 4 6 8 10]");
  assert.equal(order(list(16, (at) => at % 2)), "[9 1 15 3 13 5 11 7 8 0 10 6 12 4 14 2]");
});

test("random, sorted, reversed and patterned lists of up to 300 come out in Go's order", () => {
  let seed = 1;
  const random = (below) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  };
  const shapes = (length) => [
    () => random(3),
    () => random(length),
    (at) => Math.floor(at / 3),
    (at) => (random(40) === 0 ? random(length) : (length - at) >> 2),
    (at) => at % 7,
    (at) => Math.min(at, length - at) >> 1,
  ];
  const orders = list(301, (length) => shapes(length).map((rankAt) => order(list(length, rankAt))));
  assert.equal(
    digestHex("sha256", orders.flat().join("")),
    "fc21cf82e21e9a612fb429df30a3c6c2e7327c2dbe214afa1f63e411d0d0dd73",
  );
});

test("so does a list that gives only bad pivots", () => {
  const ranks = `63 49 70 46 92 85 49 62 49 65 87 46 48 47 49 47 48 46 61 47 50 50 47 48 50 99 100 94 93 47 66 89 88 47
    46 84 82 50 46 86 77 50 48 72 71 50 68 67 48 98 97 49 47 48 78 76 83 79 49 49 75 50 47 69 46 48 46 50 60 49 50 46
    47 48 96 95 90 80 81 74 73 64 59 58 91 48 49 50 46 47 48 49 50 51 52 53 54 55 56 57`.split(/\s+/);
  assert.equal(digestHex("sha256", order(ranks)), "d5d63a914871f0bae797e055b9826128fa9ebff9bcdf555cb378db899f7ef04a");
});
