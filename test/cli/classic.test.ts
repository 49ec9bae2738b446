import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { INITIALIZATION } from "../support/files/consumer-file.ts";
import { realFiles } from "../support/files/real-files.ts";

const ADDITION = {
  title: "Add Pion",
  description: "A test chain",
  chain_id: "pion-1",
  ...INITIALIZATION,
  genesis_hash: "Z2VuZXNpcw==",
  binary_hash: "YmluYXJ5",
  spawn_time: "2025-01-05T00:00:00Z",
  deposit: "10000000stake",
};

async function openClassic() {
  const terminal = await openDevnetTerminal("--classic --block-time 5s");
  /** Submits a file, or an object as one, and votes it through. */
  async function enact(kind: string, file: string | object, flags = "") {
    if (typeof file !== "string") terminal.writeFile("proposal.json", JSON.stringify(file));
    const path = typeof file === "string" ? file : "proposal.json";
    const { events } = await terminal.send(`gov submit-legacy-proposal ${kind} ${path} --from alice${flags}`);
    const id = events.flatMap(({ attributes }) => attributes).find(({ key }) => key === "proposal_id").value;
    for (const voter of ["alice", "bob"]) await terminal.send(`gov vote ${id} yes --from ${voter}`);
    assert.match(await terminal.output("devnet advance --time 2d"), /^Proposal \d+ .*passed$/ms);
  }
  const pending = async (kind: string) =>
    (await terminal.json(`query provider list-${kind}-proposals`)).proposals.pending.map((it) => it.chain_id);
  const phase = async (name: string) => (await terminal.json(`query provider consumer-chain ${name}`)).phase;
  return { ...terminal, enact, pending, phase };
}

test("a consumer is added, named by its chain id, and removed, all by that era's files", async () => {
  const { enact, pending, phase, output, send, json, failure } = await openClassic();
  await enact("consumer-addition", ADDITION);
  assert.deepEqual(await pending("start"), ["pion-1"]);
  const key = "Ui5Gf1+mtWUdH8u3xlmzdKID+F3PK0sfXZ73GZ6q6is=";
  await send(`provider assign-consensus-key pion-1 ${key} --from alice`);
  await output("devnet advance --to spawn");
  const { initial_val_set } = (await json("query provider consumer-genesis pion-1")).provider;
  assert.deepEqual([initial_val_set.length, initial_val_set.some((it) => it.pub_key.ed25519 === key)], [4, true]);
  assert.match(await output("devnet status"), /^0 +pion-1 +pion-1 +launched +replicated$/m);
  assert.match(await output("consumer status pion-1"), /^Kind +replicated$/m);
  assert.match(await output("validator status bob"), /^0 +pion-1 +now +it is bonded$/m);
  assert.deepEqual((await json("query provider throttle-state")).packets, []);
  assert.equal((await json("query provider throttled-consumer-packet-data pion-1")).size, "0");
  const refusal = await failure("tx provider opt-out pion-1 --from alice --wait -y");
  assert.match(refusal, /every bonded validator secures every consumer, so none can opt out/);

  const removal = { title: "Remove", summary: "It is done", chain_id: "pion-1", stop_time: "2025-01-09T00:00:00Z" };
  await enact("consumer-removal", removal, " --deposit 10000000stake");
  assert.deepEqual(await pending("stop"), ["pion-1"]);
  await output("devnet advance --to due");
  assert.equal(await phase("pion-1"), "CONSUMER_PHASE_DELETED");
});

test("the file for reward denoms has its fields in camel case", async () => {
  const { enact, json } = await openClassic();
  const file = { title: "Add", description: "Why", denomsToAdd: ["uatom"], denomsToRemove: [] };
  await enact("change-reward-denoms", file, " --deposit 10000000stake");
  assert.deepEqual((await json("query provider registered-consumer-reward-denoms")).denoms, ["uatom"]);
});

test("an equivocation proposal punishes a double sign that a consumer reported", async () => {
  const { enact, output, json, status, writeFile } = await openClassic();
  writeFile("addition.json", JSON.stringify({ ...ADDITION, deposit: "1uatom" }));
  for (const step of ["pass addition.json", "advance --to spawn", "start-consumer pion-1"])
    await output(`devnet ${step}`);
  await output(
    `tx staking unbond ${(await output("keys show bob -a --bech val")).trim()} 1stake --from bob --gas 900000 -y`,
  );
  for (const step of ["relay", "double-sign dave --consumer pion-1"]) await output(`devnet ${step}`);
  const [{ height, time }, { validators }] = [await status(), await json("query provider slash-log")];
  const equivocations = [{ height: Number(height), time, power: 100, consensus_address: validators[0] }];
  await enact("equivocation", { title: "Punish", description: "Dave", equivocations, deposit: "10000000stake" });
  assert.equal((await status()).validators.find(({ name }) => name === "dave").standing, "tombstoned");
});

test("a file of another kind, and power shaping, are pointed out", async () => {
  const { failure, run, writeFile } = await openClassic();
  writeFile("addition.json", JSON.stringify({ ...ADDITION, top_N: 95 }));
  const submit = (kind: string) => `tx gov submit-legacy-proposal ${kind} addition.json --from alice --generate-only`;
  assert.match(
    await failure(submit("consumer-removal")),
    /^Error: addition.json is a legacy addition proposal, and no removal\n/,
  );
  assert.equal(
    (await run(submit("consumer-addition"))).stderr,
    "Left out: top_N. Every bonded validator secures every consumer.\n",
  );
});

test("today's provider says that it is not classic", async () => {
  const { failure, json } = await openDevnetTerminal();
  assert.match(await failure("query provider list-start-proposals"), /`icsd devnet init --classic` makes one/);
  assert.equal("packets" in (await json("query provider throttle-state")), false);
});

const REAL = realFiles("legacy-proposals");
const real = (name: string) => REAL.find((path) => basename(path).startsWith(name)) ?? "";
const skip = REAL.length === 0;

test("a real addition passes and launches, and its real removal ends it", { skip }, async () => {
  const { enact, output, phase } = await openClassic();
  await enact("consumer-addition", real("dungeontest-1--proposal-add"), " --deposit 10000000stake");
  await output("devnet advance");
  assert.equal(await phase("dungeontest-1"), "CONSUMER_PHASE_LAUNCHED");
  await enact("consumer-removal", real("dungeontest-1--proposal-remove"), " --deposit 10000000stake");
  await output("devnet advance");
  assert.equal(await phase("dungeontest-1"), "CONSUMER_PHASE_DELETED");
});

test("every real addition is accepted, but for one with the wrong revision and one with a placeholder", {
  skip,
}, async () => {
  const { run } = await openClassic();
  const refused: string[] = [];
  for (const path of REAL.filter((path) => !/remove|stop|modify/.test(basename(path)))) {
    const line = `tx gov submit-legacy-proposal consumer-addition ${path} --deposit 10000000stake`;
    const { stdout } = await run(`${line} --from alice --gas 900000 --wait -y`);
    if (!/^code: 0$/m.test(stdout)) refused.push(basename(path).split("--")[0]);
  }
  assert.deepEqual(refused, ["stride-ics-testnet-1", "stride-ics-testnet-two-1"]);
});
