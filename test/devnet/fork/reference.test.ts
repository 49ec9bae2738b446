import assert from "node:assert/strict";
import { test } from "node:test";
import { toBase64 } from "../../../src/encoding/bytes.ts";
import { assertAnswersAsSource, assertLivesOn, openFork } from "../../support/devnets/fork.ts";
import { startGoNode } from "../../support/servers/go-node.ts";
import { eventually } from "../../support/servers/processes.ts";

const reference = process.env.PD ?? "";
const skip = reference === "" && "PD does not name the reference's binary";
const keyJson = (fill) => `{"@type":"/cosmos.crypto.ed25519.PubKey","key":"${toBase64(Buffer.alloc(32, fill))}"}`;

test("a fork of a running reference node answers as it does, and lives on", { skip }, async (t) => {
  const { url, send, json, createConsumer, readFile, writeFile } = await startGoNode(t, reference);
  for (const id of [0, 1]) {
    await createConsumer("2200-01-01T00:00:00Z");
    await send(`provider opt-in ${id} ${keyJson(1)} --from alice`);
  }
  const { initialization_parameters: terms } = JSON.parse(readFile("consumer.json"));
  const initialization_parameters = { ...terms, spawn_time: "2020-01-01T00:00:00Z" };
  writeFile("update.json", JSON.stringify({ consumer_id: "0", initialization_parameters }));
  await send("provider update-consumer update.json --from operator");
  await eventually("the launch", async () => /LAUNCHED/.test((await json("query provider consumer-chain 0")).phase));
  await send("provider set-consumer-commission-rate 0 0.25 --from alice");
  await send(`provider assign-consensus-key 0 ${keyJson(2)} --from alice`);

  // Before a launch, each new key deletes the record of the last: keys come and go while the copy is made.
  let isCopying = true;
  const churn = (async () => {
    for (let fill = 10; isCopying; fill++) await send(`provider assign-consensus-key 1 ${keyJson(fill)} --from alice`);
  })();
  const fork = await openFork(url).finally(() => {
    isCopying = false;
  });
  await churn;
  assert.ok((await assertAnswersAsSource(fork)) > 20);
  await assertLivesOn(fork);
  assert.deepEqual(await fork.violations(), []);
});
