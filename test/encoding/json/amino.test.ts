import assert from "node:assert/strict";
import { test } from "node:test";
import { QueryAccountResponse } from "#proto/cosmos/auth";
import { QueryParamsResponse as BankParams } from "#proto/cosmos/bank";
import { QueryCommunityPoolResponse } from "#proto/cosmos/distribution";
import { QueryVotesResponse } from "#proto/cosmos/gov";
import { QueryParamsResponse as SlashingParams } from "#proto/cosmos/slashing";
import { aminoJsonOfAny, toAutocliJson } from "../../../src/encoding/json/amino.ts";
import { fromProtoJson } from "../../../src/encoding/json/from-proto.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import type { JsonObject } from "../../../src/encoding/json/value.ts";
import { Any } from "../../../src/encoding/protobuf/any.ts";
import type { MessageType } from "../../../src/encoding/protobuf/descriptor.ts";

const signed = (type: string, fields: JsonObject): string =>
  stringifyJson(aminoJsonOfAny(fromProtoJson(Any, { "@type": type, ...fields })));
const shown = (type: MessageType<object>, fields: JsonObject): string =>
  stringifyJson(toAutocliJson(type, fromProtoJson(type, fields)));

test("a signed message has its amino name, sorted keys, and only the empty fields that are marked", () => {
  assert.equal(
    signed("/cosmos.bank.v1beta1.MsgSend", { to_address: "b" }),
    '{"type":"cosmos-sdk/MsgSend","value":{"amount":[],"to_address":"b"}}',
  );
  assert.equal(
    signed("/cosmos.slashing.v1beta1.MsgUnjail", {}),
    '{"type":"cosmos-sdk/MsgUnjail","value":{"address":""}}',
  );
  assert.equal(
    signed("/cosmos.gov.v1.MsgVote", { voter: "a", option: "VOTE_OPTION_NO" }),
    '{"type":"cosmos-sdk/v1/MsgVote","value":{"option":3,"proposal_id":"0","voter":"a"}}',
  );
});

test("a provider message is signed under its type URL, with durations in nanoseconds", () => {
  assert.equal(
    signed("/interchain_security.ccv.provider.v1.MsgUpdateConsumer", {
      initialization_parameters: { spawn_time: "2030-01-01T00:00:00.500Z", unbonding_period: "1.5s" },
      infraction_parameters: { downtime: { slash_fraction: "0.01" } },
    }),
    '{"type":"/interchain_security.ccv.provider.v1.MsgUpdateConsumer","value":{' +
      '"infraction_parameters":{"downtime":{"jail_duration":"0","slash_fraction":"0.010000000000000000"}},' +
      '"initialization_parameters":{"ccv_timeout_period":"0","initial_height":{},"spawn_time":"2030-01-01T00:00:00.5Z",' +
      '"transfer_timeout_period":"0","unbonding_period":"1500000000"}}}',
  );
});

test("keys have their own layouts", () => {
  assert.equal(
    signed("/cosmos.crypto.multisig.LegacyAminoPubKey", {
      threshold: 1,
      public_keys: [{ "@type": "/cosmos.crypto.secp256k1.PubKey", key: "AQ==" }],
    }),
    '{"type":"tendermint/PubKeyMultisigThreshold","value":' +
      '{"pubkeys":[{"type":"tendermint/PubKeySecp256k1","value":"AQ=="}],"threshold":"1"}}',
  );
});

test("a oneof is signed under its member's amino name, and cannot be signed without one", () => {
  assert.equal(
    signed("/cosmos.staking.v1beta1.StakeAuthorization", { deny_list: { address: ["v"] } }),
    '{"type":"cosmos-sdk/StakeAuthorization","value":{"Validators":' +
      '{"type":"cosmos-sdk/StakeAuthorization/DenyList","value":{"deny_list":{"address":["v"]}}}}}',
  );
  assert.throws(() => signed("/tendermint.crypto.PublicKey", { ed25519: "AQ==" }), {
    message: "field ed25519 within a oneof must have the amino.oneof_type_name option set",
  });
});

test("a reply is shown in field order, with enum names, Go's durations and decimal coins as text", () => {
  assert.equal(
    shown(QueryVotesResponse, { votes: [{ voter: "a", options: [{ option: 1, weight: "1.0" }] }], pagination: {} }),
    '{"votes":[{"voter":"a","options":[{"option":"VOTE_OPTION_YES","weight":"1.0"}]}],"pagination":{}}',
  );
  assert.equal(
    shown(SlashingParams, { params: { downtime_jail_duration: "600s" } }),
    '{"params":{"min_signed_per_window":"0.000000000000000000","downtime_jail_duration":"10m0s",' +
      '"slash_fraction_double_sign":"0.000000000000000000","slash_fraction_downtime":"0.000000000000000000"}}',
  );
  assert.equal(
    shown(QueryCommunityPoolResponse, { pool: [{ denom: "stake", amount: "1.5" }] }),
    '{"pool":["1.500000000000000000stake"]}',
  );
  assert.equal(shown(BankParams, {}), '{"params":{}}');
});

test("a module account is shown flat, under its type URL", () => {
  const account = {
    "@type": "/cosmos.auth.v1beta1.ModuleAccount",
    base_account: { address: "a", account_number: "7" },
    name: "gov",
  };
  assert.equal(
    shown(QueryAccountResponse, { account }),
    '{"account":{"type":"/cosmos.auth.v1beta1.ModuleAccount","value":' +
      '{"account_number":7,"address":"a","name":"gov","permissions":null,"public_key":"","sequence":0}}}',
  );
});
