import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { openDevnetTerminal } from "../../support/devnets/devnet.ts";
import { realFiles } from "../../support/files/real-files.ts";

const { run, output, failure, json, send, createConsumer } = await openDevnetTerminal();
await createConsumer("2099-01-01T00:00:00.123456789Z");
await send("provider opt-in 0 --from alice");
await output("devnet advance --to spawn");
await createConsumer("2199-01-01T00:00:00Z");
const part = await json("q provider consumer-genesis 0");
const { genesis_time } = await json("q provider consumer-genesis-time 0");

test("alone, the provider's part is what the query gives", async () => {
  const { stdout, stderr } = await run("consumer genesis 0");
  assert.equal(stdout, await output("q provider consumer-genesis 0 -o json"));
  assert.equal(stderr, `The consumer's genesis_time must be ${genesis_time}. --into sets it.\n`);
});

test("an older consumer gets only the fields that it knows, in sorted order", async () => {
  const withoutConnection = { ...part, connection_id: undefined };
  const withoutEither = { ...withoutConnection, params: { ...part.params, consumer_id: undefined } };
  for (const [expected, ...versions] of [
    [withoutEither, "<v4.5.x", "v4.4.1", "v5.x", "5.2.0"],
    [withoutConnection, "v4.5.x", "<v6.4.x", "v6.3.0"],
    [part, "v6.4.0", "v7"],
  ]) {
    for (const version of versions) {
      assert.equal(
        await output(`consumer genesis 0 --to ${version}`),
        `${stringifyJson(expected, { sortKeys: true })}\n`,
        version,
      );
    }
  }
  for (const version of ["v3.3.x", "v6.x", "latest"]) {
    assert.equal(
      (await failure(`consumer genesis 0 --to ${version}`)).split("\n")[0],
      `Error: unsupported target version '${version}'`,
    );
  }
});

test("a merge changes nothing but ccvconsumer and genesis_time", async () => {
  const stdin = `{"genesis_time": "2020-01-01T00:00:00Z", "chain_id": "pion-1", "app_state":
    {"z": [9223372036854775807, 1.10, "<é>"], "ccvconsumer": {"connection_id": ""}, "a": null}}`;
  const { stdout, stderr } = await run("consumer genesis 0 --into -", { stdin });
  assert.equal(stderr, "");
  assert.equal(
    stdout.replace(/\s/g, ""),
    `{"genesis_time":"${genesis_time}","chain_id":"pion-1","app_state":{"z":[9223372036854775807,1.10,"<é>"],"ccvconsumer":${JSON.stringify(part)},"a":null}}`,
  );
});

test("a merge says what would keep the consumer from working", async () => {
  const stdin = JSON.stringify({
    chain_id: "pion-2",
    app_state: { ccvconsumer: { params: { reward_denoms: ["upion"] } } },
  });
  const { stderr } = await run("consumer genesis 0 --into -", { stdin });
  assert.deepEqual(
    stderr.split("\n").filter((line) => /^\S/.test(line)),
    [
      `The file's chain_id is "pion-2", but the provider expects "pion-1".`,
      "An older consumer wrote this file, and will refuse the fields that it does not know.",
    ],
  );
});

test("a merge keeps the file's reward denoms, unless a flag gives others", async () => {
  const params = { reward_denoms: ["upion"], provider_reward_denoms: ["stake"] };
  const stdin = JSON.stringify({ app_state: { ccvconsumer: { params } } });
  const { stdout } = await run("consumer genesis 0 --into - --provider-reward-denoms uatom,ufoo", { stdin });
  const merged = JSON.parse(stdout).app_state.ccvconsumer.params;
  assert.deepEqual([merged.reward_denoms, merged.provider_reward_denoms], [["upion"], ["uatom", "ufoo"]]);
});

test("a consumer that has not launched has no genesis yet", async () => {
  const [, hint] = (await failure("consumer genesis 1")).split("\n");
  assert.equal(hint, "  The provider writes its part at the launch. See `icsd consumer status 1`.");
});

const published = realFiles("genesis", /without-ccv|pre-spawn/);

test("published genesis files keep everything else", { skip: published.length === 0 }, async () => {
  for (const path of published) {
    const original = JSON.parse(readFileSync(path, "utf8"));
    const merged = JSON.parse(await output(["consumer", "genesis", "0", "--into", path]));
    assert.deepEqual(merged, { ...original, genesis_time, app_state: { ...original.app_state, ccvconsumer: part } });
  }
});
