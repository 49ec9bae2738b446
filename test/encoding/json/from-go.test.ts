import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgCreateConsumer } from "#proto/ccv/provider-tx";
import { fromGoJson } from "../../../src/encoding/json/from-go.ts";
import { parseJson } from "../../../src/encoding/json/parse.ts";
import { ZERO_TIME } from "../../../src/encoding/time.ts";

const read = (text: string) => fromGoJson(MsgCreateConsumer, parseJson(text));
const initialization = (members: string) => `{"initialization_parameters":{${members}}}`;
const downtime = (members: string) => `{"infraction_parameters":{"downtime":{${members}}}}`;

test("keys match in any capitals, unknown ones are dropped, and null changes nothing", () => {
  const message = read('{"CHAIN_ID":"a-1","colour":[1],"metadata":null,"power_shaping_parameters":null}');
  assert.deepEqual(message, MsgCreateConsumer.create({ chainId: "a-1" }));
});

test("64-bit numbers and nanoseconds are exact", () => {
  const { infractionParameters } = read(downtime('"slash_fraction":"0.05","jail_duration":9223372036854775807'));
  assert.equal(infractionParameters?.downtime?.jailDuration, 9223372036854775807n);
  const { initializationParameters } = read(initialization('"spawn_time":"1970-01-01T2:00:00.123456789+02:00"'));
  assert.equal(initializationParameters?.spawnTime, 123456789n);
});

test("a spawn time that is left out is Go's zero time, not 1970", () => {
  assert.equal(read(initialization("")).initializationParameters?.spawnTime, ZERO_TIME);
});

test("a value of the wrong kind or size is refused in Go's words", () => {
  const field = "into Go struct field ConsumerInitializationParameters.initialization_parameters";
  const cases = {
    "[]": "array into Go value of type types.MsgCreateConsumer",
    [initialization('"unbonding_period":"20s"')]: `string ${field}.unbonding_period of type time.Duration`,
    [initialization('"historical_entries":1e3')]: `number 1e3 ${field}.historical_entries of type int64`,
    [initialization('"historical_entries":9223372036854775808')]:
      `number 9223372036854775808 ${field}.historical_entries of type int64`,
    [initialization('"connection_id":0')]: `number ${field}.connection_id of type string`,
  };
  for (const [text, reason] of Object.entries(cases))
    assert.throws(() => read(text), { message: `json: cannot unmarshal ${reason}` });
});

test("what has no safe reading is refused", () => {
  assert.throws(() => read('{"chain_id":"a","Chain_ID":"b"}'), {
    message: 'chain_id is given twice, the second time as "Chain_ID"',
  });
  assert.throws(() => read(downtime('"jail_duration":5')), {
    message: "infraction_parameters.downtime.slash_fraction is missing",
  });
});
