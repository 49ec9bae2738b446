import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { PowerShapingParameters, SlashJailParameters } from "#proto/ccv/provider";
import { MsgSend } from "#proto/cosmos/bank";
import { MsgVote } from "#proto/cosmos/gov";
import { PageRequest, PageResponse } from "#proto/cosmos/pagination";
import { MsgEditValidator } from "#proto/cosmos/staking";
import { TxBody } from "#proto/cosmos/tx";
import { ConsensusState } from "#proto/ibc/tendermint";
import { PublicKey } from "#proto/tendermint/crypto";
import { fromHex } from "../../../src/encoding/bytes.ts";
import { fromProtoJson } from "../../../src/encoding/json/from-proto.ts";
import { parseJson } from "../../../src/encoding/json/parse.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { toProtoJson } from "../../../src/encoding/json/to-proto.ts";
import { Any, pack } from "../../../src/encoding/protobuf/any.ts";
import type { MessageType } from "../../../src/encoding/protobuf/descriptor.ts";
import { definedTypes } from "../../../src/encoding/protobuf/message.ts";
import { parseTime } from "../../../src/encoding/time.ts";
import { arbitraryMessage } from "../../support/fuzz/arbitrary-message.ts";

const read = <T extends object>(type: MessageType<T>, text: string): T => fromProtoJson(type, parseJson(text));
const write = <T extends object>(type: MessageType<T>, fields: Partial<T>): string =>
  stringifyJson(toProtoJson(type, type.create(fields)));

test("every field is written, and what is absent is null", () => {
  assert.equal(write(PageResponse, {}), '{"next_key":null,"total":"0"}');
  assert.equal(
    write(MsgEditValidator, { minSelfDelegation: 0n }),
    '{"description":{"moniker":"","identity":"","website":"","security_contact":"","details":""},' +
      '"validator_address":"","commission_rate":null,"min_self_delegation":"0"}',
  );
});

test("a oneof shows only the member that is set", () => {
  assert.equal(write(PublicKey, { ed25519: fromHex("01") }), '{"ed25519":"AQ=="}');
  assert.equal(write(PublicKey, {}), "{}");
});

test("an Any is its content, after its type", () => {
  assert.equal(
    write(Any, pack(MsgSend, MsgSend.create({ amount: [{ denom: "stake", amount: 5n }] }))),
    '{"@type":"/cosmos.bank.v1beta1.MsgSend","from_address":"","to_address":"","amount":[{"denom":"stake","amount":"5"}]}',
  );
});

test("an enum is its name, or its number where it has none", () => {
  assert.equal(toProtoJson(MsgVote, read(MsgVote, '{"option": 1}')).option, "VOTE_OPTION_YES");
  assert.equal(toProtoJson(MsgVote, read(MsgVote, '{"option": 9}')).option, 9);
});

test("durations and times have no, three, six or nine fractional digits", () => {
  const duration = (jailDuration: bigint) =>
    toProtoJson(SlashJailParameters, SlashJailParameters.create({ jailDuration })).jail_duration;
  assert.deepEqual([0n, 600_000_000_000n, 1_500_000_000n, -10_000n, 1_000_000_100n, 2n ** 63n - 1n].map(duration), [
    "0s",
    "600s",
    "1.500s",
    "-0.000010s",
    "1.000000100s",
    "9223372036.854775807s",
  ]);
  assert.equal(
    write(ConsensusState, { timestamp: parseTime("2025-01-06T12:00:00.12+01:00"), nextValidatorsHash: fromHex("ab") }),
    '{"timestamp":"2025-01-06T11:00:00.120Z","root":{"hash":null},"next_validators_hash":"AB"}',
  );
});

test("reading takes camel case, numbers with or without quotes, null, and Go's durations and integers", () => {
  assert.deepEqual(
    read(PowerShapingParameters, '{"top_N": 1, "topN": "60", "min_stake": 18446744073709551615, "allowlist": null}'),
    PowerShapingParameters.create({ topN: 60, minStake: 2n ** 64n - 1n }),
  );
  assert.equal(read(SlashJailParameters, '{"jail_duration": "1m"}').jailDuration, 60_000_000_000n);
  const amounts = read(MsgSend, '{"amount": [{"amount": "0x10"}, {"amount": "010"}, {"amount": "1_000"}]}').amount;
  assert.deepEqual(
    amounts.map((coin) => coin.amount),
    [16n, 8n, 1000n],
  );
});

test("an unknown field is refused, unless it is allowed", () => {
  assert.throws(() => read(MsgVote, '{"choice": 1}'), { message: 'unknown field "choice" in v1.MsgVote' });
  assert.deepEqual(fromProtoJson(MsgVote, { choice: 1 }, { allowUnknown: true }), MsgVote.create());
});

test("an error has the reference's words and the field's path", () => {
  // biome-ignore format: a table reads best with one row a line
  const cases: [MessageType<object>, string, string][] = [
    [PageRequest, "[]", "json: cannot unmarshal array into Go value of type map[string]json.RawMessage"],
    [PageRequest, '{"limit": -1}', "json: cannot unmarshal number -1 into Go value of type uint64 (at limit)"],
    [PageRequest, '{"limit": 1.0}', "json: cannot unmarshal number 1.0 into Go value of type uint64 (at limit)"],
    [PageRequest, '{"limit": "x"}', "invalid character 'x' looking for beginning of value (at limit)"],
    [PageRequest, '{"reverse": "true"}', "json: cannot unmarshal string into Go value of type bool (at reverse)"],
    [PageRequest, '{"key": "AQ!="}', "illegal base64 data at input byte 2 (at key)"],
    [PowerShapingParameters, '{"top_N": 4294967296}', "json: cannot unmarshal number 4294967296 into Go value of type uint32 (at top_N)"],
    [PowerShapingParameters, '{"denylist": "a"}', "json: cannot unmarshal string into Go value of type []json.RawMessage (at denylist)"],
    [SlashJailParameters, '{"slash_fraction": 0.5}', "json: cannot unmarshal number into Go value of type string (at slash_fraction)"],
    [SlashJailParameters, '{"jail_duration": "soon"}', 'bad Duration: time: invalid duration "soon" (at jail_duration)'],
    [MsgVote, '{"option": "toString"}', 'unknown value "toString" for enum cosmos.gov.v1.VoteOption (at option)'],
    [MsgSend, '{"amount": [{"amount": "1.5"}]}', 'math/big: cannot unmarshal "1.5" into a *big.Int (at amount[0].amount)'],
    [TxBody, '{"messages": [{}]}', "Any JSON doesn't have '@type' (at messages[0])"],
    [TxBody, '{"messages": [{"@type": "/a.B"}]}', "unable to resolve type URL /a.B (at messages[0])"],
    [TxBody, `{"messages": [{"@type": "${MsgSend.typeUrl}", "amount": [{}, {"sum": 1}]}]}`, `can't unmarshal Any nested proto *types.MsgSend: unknown field "sum" in types.Coin (at messages[0].amount[1])`],
  ];
  for (const [type, text, message] of cases) assert.throws(() => read(type, text), { message });
});

test("every message survives the trip through JSON text", () => {
  assert.ok(definedTypes.size > 700);
  for (const type of definedTypes.values()) {
    for (const message of fc.sample(arbitraryMessage(type, 2), { seed: 1, numRuns: 3 })) {
      assert.deepEqual(type.encode(read(type, write(type, message))), type.encode(message), type.name);
    }
  }
});
