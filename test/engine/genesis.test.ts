import assert from "node:assert/strict";
import { test } from "node:test";
import { toBase64 } from "../../src/encoding/bytes.ts";
import type { JsonObject } from "../../src/encoding/json/value.ts";
import { parseGenesis } from "../../src/engine/genesis.ts";
import { keyOf } from "../support/chains/engine.ts";

test("CometBFT's older form of a genesis reads as the SDK's does", () => {
  const common = { chain_id: "hub-4", genesis_time: "2025-01-06T12:00:00.123456789Z", app_state: { bank: {} } };
  const params = { block: { max_bytes: "1000", max_gas: "75000000" } };
  const pub_key = { type: "tendermint/PubKeyEd25519", value: toBase64(keyOf("a").publicKey) };
  const validators = [{ pub_key, power: "7" }];
  const newer = parseGenesis({ ...common, initial_height: 9, app_hash: "q80=", consensus: { params, validators } });
  const older = parseGenesis({
    ...common,
    initial_height: "9",
    app_hash: "ABCD",
    consensus_params: params,
    validators,
  });
  assert.deepEqual(older, newer);
  assert.deepEqual([newer.consensusParams.block?.maxGas, newer.validators[0]?.power], [75_000_000n, 7n]);
});

test("a genesis that no chain could start from is refused", () => {
  const cases: [JsonObject, string][] = [
    [{ chain_id: "" }, "genesis doc must include non-empty chain_id"],
    [{ chain_id: "c".repeat(51) }, "chain_id in genesis doc is too long (max: 50)"],
    [{ initial_height: -1 }, "initial_height cannot be negative (got -1)"],
    [{ initial_height: "soon" }, "initial_height must be an integer"],
    [{ app_state: [] }, "app_state must be an object"],
    [{ consensus: { params: { block: { max_gas: "-2" } } } }, "block.MaxGas must be greater or equal to -1. Got -2"],
  ];
  for (const [fields, message] of cases) assert.throws(() => parseGenesis({ chain_id: "c", ...fields }), { message });
});
