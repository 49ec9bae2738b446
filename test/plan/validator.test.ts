import assert from "node:assert/strict";
import { test } from "node:test";
import { keyNamed, openProvider } from "../support/cli/advice.ts";

async function open() {
  const terminal = await openProvider("--set app_state.provider.params.blocks_per_epoch=5");
  await terminal.register();
  const line = (entries: string, flags = "--from alice") => {
    terminal.writeFile("ops/v.yaml", `consumers: [${entries}]`);
    return `validator apply ops/v.yaml -y ${flags}`;
  };
  return { ...terminal, line };
}

test("a key's path starts from the file, and an export applies as no change", async () => {
  const { line, output, json, readFile, writeFile } = await open();
  await output("init node --home ops/node");
  await output(line("{consumer_id: 0.0, key: node/config/priv_validator_key.json, commission_rate: 2e-1}"));
  const [{ key, commission_rate, opt_in }] = (await json("validator export alice")).consumers;
  const { pub_key } = JSON.parse(readFile("ops/node/config/priv_validator_key.json"));
  assert.deepEqual([key.key, commission_rate, opt_in], [pub_key.value, "0.200000000000000000", true]);
  writeFile("export.yaml", await output("validator export alice"));
  assert.deepEqual((await json("validator plan export.yaml --from alice")).changes, []);
});

test("a file that could mean something else is refused", async () => {
  const { line, failure, optIn } = await open();
  await optIn(0, "alice");
  for (const [entries, error] of [
    ["{consumer_id: 0, opt_out: true}", "consumers[0].opt_out is not a field"],
    ["{consumer_id: 0, opt_in: }", "consumers[0].opt_in has no value"],
    [
      "{consumer_id: 0, commission_rate: 10}",
      "consumers[0].commission_rate must be a fraction from 0 to 1, such as 0.05",
    ],
    ["{consumer_id: 0, chain_id: muon-1}", "chain_id: consumer 0 is pion-1, and not muon-1"],
    ["{consumer_id: 0}, {consumer_id: '00'}", "consumer 0 is named twice"],
    ["{consumer_id: 4}", "there is no consumer 4"],
    ["{consumer_id: 0, opt_in: false}", "consumer 0: opt_in cannot change: consumer 0 is initialized"],
  ]) {
    assert.equal((await failure(line(entries))).split("\n")[0], `Error: ${error}`);
  }
});

test("a hot key acts under the validator's grant", async () => {
  const { line, failure, send, json, addressOf } = await open();
  const apply = line("{consumer_id: 0}", "--from operator --granter bob");
  assert.match(await failure(apply), /grant|authorization/);
  const type = "/interchain_security.ccv.provider.v1.MsgOptIn";
  await send(`authz grant ${await addressOf("operator")} generic --msg-type ${type} --from bob`);
  assert.equal((await json(apply)).txhashes.length, 1);
  assert.equal((await json("validator export bob")).consumers[0].opt_in, true);
});

test("a wait lasts until the running consumer signs with the new key", async () => {
  const { line, output, failure, optIn, json } = await open();
  await optIn(0, "alice", "bob");
  await output("consumer wait 0 --for launched");
  await output("devnet start-consumer 0");
  const { key } = JSON.parse(await output("devnet consensus-key fresh"));
  await output(line(`{consumer_id: 0, key: "${key}"}`));
  const signers = async () => (await json("devnet status")).chains[0].validators.map((it) => it.consensus_address);
  const before = await signers();
  await output(`validator wait --consumer 0 --key ${key}`);
  assert.equal((await signers()).filter((address) => !before.includes(address)).length, 1);
  assert.match(
    await failure(`validator wait --consumer 0 --key ${keyNamed("nobody")}`),
    /no validator has assigned that key/,
  );
});
