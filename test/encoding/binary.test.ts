import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ModeInfo, TxRaw } from "#proto/cosmos/tx";
import { RequestFinalizeBlock, Validator } from "#proto/tendermint/abci";
import { fromHex, toHex } from "../../src/encoding/bytes.ts";
import { Dec } from "../../src/encoding/dec.ts";
import "../../src/encoding/protobuf/registry.ts";
import { definedTypes } from "../../src/encoding/protobuf/message.ts";
import { LAST_TIME, ZERO_TIME } from "../../src/encoding/time.ts";
import { decodeTx } from "../../src/encoding/tx/transaction.ts";

const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const scalars = {
  string: fc.string({ unit: "grapheme", maxLength: 4 }),
  bytes: fc.uint8Array({ maxLength: 4 }).map((bytes) => Buffer.from(bytes)),
  bool: fc.boolean(),
  int32: fc.integer(),
  enum: fc.nat(5),
  uint32: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  double: fc.integer().map((value) => value / 8),
  int64,
  sfixed64: int64,
  duration: int64,
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  int: fc.bigInt(-(2n ** 255n), 2n ** 255n),
  dec: fc.bigInt(-(2n ** 255n), 2n ** 255n).map(Dec.fromAtomics),
  timestamp: fc.bigInt(ZERO_TIME, LAST_TIME),
};

function arbitrary(type, depth) {
  const fields = type.fields.filter((field) => !field.oneof && (depth > 0 || field.kind !== "message"));
  const shape = fields.map((field) => {
    const one = field.kind === "message" ? arbitrary(field.type, depth - 1) : scalars[field.kind];
    return [field.property, field.repeated ? fc.array(one, { maxLength: 2 }) : one];
  });
  return fc.record(Object.fromEntries(shape)).map((values) => type.create(values));
}

test("every message of the schema reads back as it was written", () => {
  for (const type of definedTypes.values()) {
    for (const message of fc.sample(arbitrary(type, 2), { seed: 1, numRuns: 3 })) {
      assert.deepEqual(type.decode(type.encode(message)), message, type.name);
    }
  }
});

test("zero scalars are left out, but a field that is always there is written even when empty", () => {
  assert.equal(toHex(Validator.encode(Validator.create())), "");
  assert.equal(toHex(RequestFinalizeBlock.encode(RequestFinalizeBlock.create())), "1200320b088092b8c398feffffff01");
});

test("the last member of a oneof on the wire wins", () => {
  assert.deepEqual(Object.keys(ModeInfo.decode(fromHex("0a001200"))), ["multi"]);
});

test("cut and over-nested messages are refused", () => {
  assert.throws(() => Validator.decode(fromHex("0a05ab")), { message: "unexpected EOF" });
  let nested = {};
  for (let level = 0; level < 60; level++) nested = { multi: { modeInfos: [nested] } };
  assert.throws(() => ModeInfo.decode(ModeInfo.encode(nested)), { message: "proto: messages nest deeper than 100" });
});

test("any bytes are a transaction or a parse error", () => {
  const bytes = fc.uint8Array({ maxLength: 40 });
  const envelope = fc.record({ bodyBytes: bytes, authInfoBytes: bytes, signatures: fc.array(bytes) });
  for (const input of fc.sample(
    fc.oneof(
      bytes,
      envelope.map((raw) => TxRaw.encode(raw)),
    ),
    { seed: 2, numRuns: 3000 },
  )) {
    try {
      assert.equal(toHex(TxRaw.encode(decodeTx(input))), toHex(input));
    } catch (error) {
      assert.equal(`${error.codespace}/${error.code}`, "sdk/2", error.message);
    }
  }
});
