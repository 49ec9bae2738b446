import assert from "node:assert/strict";
import { test } from "node:test";
import { defaultsOf, validateAppState } from "../../src/app/genesis.ts";
import { providerChain } from "../../src/app/provider.ts";
import { parseJson } from "../../src/encoding/json/parse.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { hintsOf } from "../../src/errors/explained-error.ts";

function hintsAfter(edit): readonly string[] {
  const state = JSON.parse(stringifyJson(defaultsOf(providerChain)));
  edit(state);
  try {
    validateAppState(providerChain, parseJson(JSON.stringify(state)));
  } catch (error) {
    return hintsOf(error);
  }
  return assert.fail("the genesis was accepted");
}

test("an older genesis is refused with that cause, and with every field to change at once", () => {
  const [cause, ...changes] = hintsAfter(({ transfer, ibc, provider, gov, mint }) => {
    transfer.denom_traces = [];
    ibc.channel_genesis.params = {};
    Object.assign(provider.params, { vsc_timeout_period: "1s", max_throttled_packets: "1" });
    Object.assign(gov, { params: null, deposit_params: {} });
    mint.params.start_time = "";
  });
  assert.match(cause, /^An older version/);
  assert.deepEqual(changes.map((change) => change.split(":")[0]).sort(), [
    "app_state.gov",
    "app_state.ibc.channel_genesis.params",
    "app_state.mint.params.start_time",
    "app_state.provider.params.max_throttled_packets",
    "app_state.provider.params.vsc_timeout_period",
    "app_state.transfer.denom_traces",
  ]);
});

test("a misspelt field is not put down to an older version", () => {
  assert.deepEqual(
    hintsAfter(({ staking }) => Object.assign(staking.params, { max_validator: 1 })),
    [],
  );
});

test("a genesis from a Gaia whose SDK had liquid staking is told so", () => {
  const [, ...changes] = hintsAfter(({ staking }) => {
    staking.params.validator_bond_factor = "250";
    staking.tokenize_share_records = [];
  });
  const change = "delete it (liquid staking inside the SDK, in older versions of Gaia)";
  assert.deepEqual(changes.toSorted(), [
    `app_state.staking.params.validator_bond_factor: ${change}`,
    `app_state.staking.tokenize_share_records: ${change}`,
  ]);
});
