import assert from "node:assert/strict";
import { test } from "node:test";
import { blockProgress } from "../../src/cli/output/devnet/progress.ts";
import { GOVERNANCE, openDevnetTerminal } from "../support/devnets/devnet.ts";

const proposalOf = (message: object, more = {}) =>
  JSON.stringify({ title: "Change", summary: "A change", messages: [message], ...more });

const ADD_DENOM = {
  "@type": "/interchain_security.ccv.provider.v1.MsgChangeRewardDenoms",
  denoms_to_add: ["uatom"],
  authority: GOVERNANCE,
};

test("advance follows a consumer from its spawn to its removal", async () => {
  const { createConsumer, send, output, failure } = await openDevnetTerminal();
  assert.match(await failure("devnet advance --to spawn"), /^Error: no consumer is waiting for its spawn time\n/);
  await createConsumer("2025-01-03T00:00:00Z");
  await send("provider opt-in 0 --from alice");
  assert.match(await output("devnet status"), /^in 2d +consumer 0 spawns +2025-01-03T00:00:00Z$/m);
  assert.equal(
    await output("devnet advance --to spawn"),
    "Consumer 0 (pion-1) launched\nMade 1 block. Now at height 4, 2025-01-03T00:00:00Z.\n",
  );
  await send("provider remove-consumer 0 --from operator");
  assert.equal(
    await output("devnet advance --to due"),
    "Consumer 0 (pion-1) was removed\nMade 1 block. Now at height 6, 2025-01-24T00:00:05Z.\n",
  );
});

test("a launch that fails is reported with its reason, and status remembers it", async () => {
  const { createConsumer, json, status } = await openDevnetTerminal();
  await createConsumer("2025-01-03T00:00:00Z");
  const [news, note] = (await json("devnet advance --to spawn")).happenings;
  assert.equal(news.text, "Consumer 0 (pion-1) did not launch, and is registered again");
  assert.match(note.text, /^Block 3: .*validator/);
  assert.equal(`Block 3: ${(await status()).notes[0].text}`, note.text);
});

test("--to epoch always goes to the next epoch's block", async () => {
  const { json } = await openDevnetTerminal("--set app_state.provider.params.blocks_per_epoch=5");
  assert.equal((await json("devnet advance --to epoch")).height, "5");
  assert.equal((await json("devnet advance --to epoch")).height, "10");
});

test("a stranger's name stays on its line, inside 80 columns", async () => {
  const { createConsumer, output } = await openDevnetTerminal();
  await createConsumer("2025-01-03T00:00:00Z", `\x1b[2J\nfake row${"!".repeat(35)}`);
  const lines = (await output("devnet status")).split("\n");
  assert.match(
    lines.find((line) => line.includes("fake row")) ?? "",
    /^0 +pion-1 +\\u001b\[2J fake row!+… +initialized/,
  );
  assert.ok(lines.every((line) => line.length <= 80));
});

test("a validator that stays down is jailed, and a second one halts the chain", async () => {
  const { output, failure } = await openDevnetTerminal();
  assert.equal(
    await output("devnet down dave"),
    "dave is down. It is jailed once it has missed more than 50 of its last 100\n  blocks.\n",
  );
  assert.match(await output("devnet down carol"), /the chain is halted/);
  assert.match(await failure("devnet advance"), /^Error: the chain is halted: 200 of its 400 voting power is down\n/);
  await output("devnet up carol");
  assert.match(
    await output("devnet advance --blocks 105"),
    /^Validator dave is now jailed, and lost 1000000 of its 100000000 tokens\nMade 105 blocks/,
  );
  assert.equal(await output("devnet up dave"), "dave is up. It stays jailed until it sends `tx slashing unjail`.\n");
});

test("a double sign tombstones, once, and a validator goes by any of its names", async () => {
  const { output, failure, status } = await openDevnetTerminal();
  const [, bob] = (await status()).validators;
  assert.match(
    await output(`devnet double-sign ${bob.consensus_address}`),
    /^Validator bob is now tombstoned, and lost 5000000 of its 100000000 tokens\n/,
  );
  assert.match(await failure(`devnet double-sign ${bob.operator_address}`), /is tombstoned already/);
  assert.match(await failure("devnet down operator"), /^Error: operator is not a validator\n/);
});

test("pass funds a proposal, votes and applies it, expedited or not", async () => {
  const { output, json, writeFile } = await openDevnetTerminal();
  writeFile("proposal.json", proposalOf(ADD_DENOM, { expedited: true, deposit: "1stake" }));
  assert.equal(
    await output("devnet pass proposal.json"),
    "4 validators with 100% of the stake voted yes.\nProposal 1 (Change) passed\nMade 6 blocks. Now at height 7, 2025-01-02T00:00:05Z.\n",
  );
  assert.deepEqual((await json("query provider registered-consumer-reward-denoms")).denoms, ["uatom"]);
});

test("pass says why a proposal was refused, failed or was rejected", async () => {
  const { run, output, failure, writeFile, status } = await openDevnetTerminal();
  const { address } = JSON.parse(await output("keys show bob --output json"));
  writeFile("refused.json", proposalOf({ ...ADD_DENOM, authority: address }));
  assert.match(
    await failure("devnet pass refused.json"),
    /^Error: the proposal was not submitted: .*expected gov account/,
  );
  assert.equal((await status()).height, "1");

  const amount = [{ denom: "gold", amount: "1" }];
  const send = { "@type": "/cosmos.bank.v1beta1.MsgSend", from_address: GOVERNANCE, to_address: address, amount };
  writeFile("failing.json", proposalOf(send));
  const failed = await run("devnet pass failing.json -o json");
  assert.equal(failed.exitCode, 1);
  assert.match(JSON.parse(failed.stdout).proposal.reason, /insufficient funds/);

  for (const name of ["bob", "carol", "dave"]) await output(`keys delete ${name} -y`);
  writeFile("home/config/icsd.toml", 'block_time = "5s"\nimpersonation = false');
  writeFile("lonely.json", proposalOf(ADD_DENOM, { expedited: true }));
  const rejected = await run("devnet pass lonely.json");
  assert.equal(rejected.exitCode, 1);
  assert.match(rejected.stdout, /^1 validator with 25% of the stake voted yes.\nProposal 2 \(Change\) was rejected: /);
});

test("snapshots are listed, gone back and forward to, and dropped", async () => {
  const { output, failure, createConsumer, status } = await openDevnetTerminal();
  await output("devnet snapshot empty");
  await createConsumer("2025-01-03T00:00:00Z");
  assert.equal(await output("devnet snapshot one"), "Saved one: height 2, 2025-01-01T00:00:05Z.\n");
  for (const [name, consumers] of [
    ["empty", 0],
    ["one", 1],
    ["empty", 0],
  ]) {
    await output(`devnet revert ${name}`);
    assert.equal((await status()).consumers.length, consumers);
  }
  await output("devnet drop-snapshot empty");
  assert.equal(await output("devnet snapshots"), "SNAPSHOT  HEIGHT  TIME\none       2       2025-01-01T00:00:05Z\n");
  assert.equal(await failure("devnet revert empty"), 'Error: there is no snapshot called "empty"\n  There are: one\n');
  assert.match(await failure("devnet snapshot a/b"), /"a\/b" cannot name a snapshot/);
});

test("progress shows only on a terminal, and only after a second", () => {
  function shown(isTTY: boolean): string {
    let [text, now] = ["", 0];
    const progress = blockProgress({ isTTY, write: (more) => (text += more) }, () => now);
    for (now of [500, 1500]) progress.update(0, 8000, 0.25);
    now = 2000;
    progress.update(now, 8000);
    progress.end();
    return text;
  }
  assert.equal(
    shown(true),
    "\r\x1b[KSkipping time: 25%, about 5s to go\r\x1b[KBlock 2000 of 8000, about 6s to go\r\x1b[K",
  );
  assert.equal(shown(false), "");
});
