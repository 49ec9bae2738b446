import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ModeInfo, TxRaw } from "#proto/cosmos/tx";
import { RequestFinalizeBlock, Validator } from "#proto/tendermint/abci";
import { fromHex, toHex } from "../../src/encoding/bytes.ts";
import "../../src/encoding/protobuf/registry.ts";
import { definedTypes } from "../../src/encoding/protobuf/message.ts";
import { decodeTx } from "../../src/tx/transaction.ts";
import { arbitraryMessage } from "../support/fuzz/arbitrary-message.ts";

test("every message of the schema reads back as it was written", () => {
  for (const type of definedTypes.values()) {
    for (const message of fc.sample(arbitraryMessage(type, 2), { seed: 1, numRuns: 3 })) {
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
