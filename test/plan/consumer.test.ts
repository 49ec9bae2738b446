import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { openProvider } from "../support/cli/advice.ts";
import { GOVERNANCE } from "../support/devnets/devnet.ts";

const PION = { chain_id: "pion-1", metadata: { name: "Pion", description: "A test", metadata: "{}" } };
const SPAWNING = { ...PION, initialization_parameters: { spawn_time: "2025-01-09T00:00:00Z" } };

async function open(flags = "") {
  const terminal = await openProvider(flags);
  const line = (verb, file, from = "operator") => {
    terminal.writeFile("c.json", JSON.stringify(file));
    return `consumer ${verb} c.json --from ${from}`;
  };
  return {
    ...terminal,
    line,
    apply: (file, from?) => terminal.json(`${line("apply", file, from)} -y`),
    refusal: (file, from?) => terminal.failure(`${line("apply", file, from)} -y`),
    chain: (id = 0) => terminal.json(`query provider consumer-chain ${id}`),
  };
}

test("a stranger's consumer is never taken, and several of one's own are listed", async () => {
  const { apply, refusal, send, addressOf } = await open();
  assert.equal((await apply(PION, "bob")).consumer_id, "0");
  assert.equal((await apply(PION)).consumer_id, "1");
  assert.deepEqual((await apply(PION)).txhashes, []);
  assert.match(
    await refusal({ consumer_id: 0, metadata: { name: "Mine" } }),
    new RegExp(`^Error: consumer 0 belongs to ${await addressOf("bob")}`),
  );
  await apply(PION);
  await send("provider create-consumer c.json --from operator");
  assert.match(
    await refusal(PION),
    /has 2 consumers with the chain id pion-1\n.*\n +1 \(registered.*\n +2 \(registered/,
  );
});

test("a plan shows the fields, the fee and the set, and a launch fixes some fields", async () => {
  const { apply, refusal, line, run, output, chain } = await open("--as gaiad");
  await apply(SPAWNING);
  await output("tx provider opt-in 0 --from alice --gas-prices auto -y --wait");
  await output("tx provider opt-in 0 --from bob --gas-prices auto -y --wait");
  await output("consumer wait 0 --for launched");
  const { exitCode, stdout } = await run(
    `${line("plan", { ...SPAWNING, power_shaping_params: { denylist: ["bob"] } })} --exit-code`,
  );
  assert.equal(exitCode, 2);
  assert.match(
    stdout,
    /~ power_shaping_parameters.denylist: \[\] -> \["cosmosvalcons1.*Gas \d+, fee \d+uatom.*^bob +100 +-$/ms,
  );
  assert.equal((await run(`${line("plan", await chain())} --exit-code`)).exitCode, 0);
  assert.match(
    await refusal({ ...PION, initialization_parameters: { unbonding_period: "3d" } }),
    /^Error: initialization_parameters.unbonding_period cannot change: consumer 0 is launched\n/,
  );
});

test("a Top N chain is registered, handed over and proposed, and launches only after the vote", async () => {
  const { apply, output, chain, readFile, writeFile, refusal } = await open();
  const file = { ...SPAWNING, power_shaping_parameters: { top_N: 95 } };
  const first = await apply(file);
  assert.deepEqual([first.txhashes.length, first.phase, first.proposal_file], [2, "registered", "proposal.json"]);
  assert.equal((await chain()).owner_address, GOVERNANCE);
  const edited = readFile("proposal.json").replace("Update consumer 0", "Our words");
  writeFile("proposal.json", edited);
  assert.deepEqual((await apply(file)).txhashes, []);
  assert.match(await refusal({ ...file, power_shaping_parameters: { top_N: 60 } }), /proposal.json exists/);
  assert.equal(readFile("proposal.json"), edited);
  await output("devnet pass proposal.json");
  assert.deepEqual((await apply(file)).changes, []);
  await output("consumer wait 0 --for launched");
  assert.equal((await chain()).power_shaping_params.top_N, 95);
});

test("one field of a penalty changes alone", async () => {
  const { apply, chain } = await open();
  await apply({ ...PION, infraction_parameters: { double_sign: { jail_duration: "1h" } } });
  await apply({ ...PION, infraction_parameters: { double_sign: { tombstone: false } } });
  assert.deepEqual((await chain()).infraction_parameters.double_sign, {
    slash_fraction: "0.050000000000000000",
    jail_duration: "3600s",
    tombstone: false,
  });
});

test("a rename is found again, and gov names governance", async () => {
  const { apply, chain, send, writeFile } = await open();
  await apply(PION);
  for (const sent of [1, 0]) {
    const { consumer_id, txhashes } = await apply({ chain_id: "pion-1", new_chain_id: "muon-1" });
    assert.deepEqual([consumer_id, txhashes.length], ["0", sent]);
  }
  writeFile("u.json", '{"consumer_id": "0", "new_owner_address": "gov"}');
  await send("provider update-consumer u.json --from operator");
  assert.equal((await chain()).owner_address, GOVERNANCE);
});

test("nothing is sent without a yes, or under --generate-only", async () => {
  const { line, failure, output, json, addressOf } = await open();
  assert.match(await failure(line("apply", PION), { stdin: "n\n" }), /canceled/);
  const tx = JSON.parse(await output(`${line("apply", PION, await addressOf("operator"))} --generate-only`));
  assert.equal(tx.body.messages[0].chain_id, "pion-1");
  assert.deepEqual((await json("query provider list-consumer-chains")).chains, []);
  assert.match(await output(line("apply", PION), { stdin: "y\n" }), /^Consumer 0 \(pion-1\) is registered\.$/m);
});

test("a wait ends with the cause where the thing cannot come", async () => {
  const { apply, failure, output, optIn } = await open("--set app_state.provider.params.blocks_per_epoch=5");
  await apply(PION);
  assert.match(await failure("consumer wait 0 --for launched"), /waiting for its owner to set a spawn time/);
  await apply(SPAWNING);
  assert.match(
    await failure("consumer wait 0 --for launched"),
    /failed to launch at 2025-01-09.*no validator has opted in/,
  );
  await optIn(0, "alice");
  await apply(SPAWNING);
  assert.match(await failure("consumer wait 0 --for channel"), /icsd devnet start-consumer 0/);
  await output("devnet start-consumer 0");
  assert.equal(await output("consumer wait 0 --for channel"), "Consumer 0 (pion-1) has its channel.\n");
  assert.equal(await output("consumer wait 0 --for epoch"), "Consumer 0 (pion-1) is in a new epoch.\n");
  assert.match(await failure("consumer wait 0 --for stopped"), /will not happen by itself/);
  await output("tx provider remove-consumer 0 --from operator -y --wait");
  await output("consumer wait 0 --for stopped");
  assert.match(await failure("consumer wait 0 --for launched"), /^Error: consumer 0 \(pion-1\) is stopped/);
});

test("a new file has hashes, denoms and whole penalties, and its id is told", async () => {
  const { output, writeFile, chain, run } = await open();
  writeFile("g.json", "{}");
  const flags = `--genesis g.json --reward-denoms ibc/${"A".repeat(64)} --downtime-slash-fraction 0.01`;
  await output(`consumer new c.json --consumer-chain-id pion-1 ${flags}`);
  const { stderr } = await run("tx provider create-consumer c.json --from operator --gas 900000 -y");
  assert.match(stderr, /^The new consumer's id is 0\.$/m);
  const { init_params, infraction_parameters } = await chain();
  assert.equal(init_params.genesis_hash, createHash("sha256").update("{}").digest("base64"));
  assert.deepEqual(infraction_parameters.downtime, {
    slash_fraction: "0.010000000000000000",
    jail_duration: "600s",
    tombstone: false,
  });
  assert.equal((await run("consumer check c.json --genesis g.json")).exitCode, 0);
  writeFile("g.json", "{ }");
  const { exitCode, stdout } = await run("consumer check 0 --genesis g.json");
  assert.deepEqual([exitCode, /g\.json has the SHA-256/.test(stdout)], [1, true]);
});

test("a devnet runs a team's own genesis, and refuses one for another chain", async () => {
  const { apply, output, optIn, readFile, writeFile, failure, json, home } = await open();
  await apply(SPAWNING);
  await optIn(0, "alice");
  await output("consumer wait 0 --for launched");
  await output("devnet snapshot launched");
  await output("devnet start-consumer 0 --prefix pion --set app_state.auth.params.max_memo_characters=77");
  const genesis = readFile("home/consumers/0/config/genesis.json");
  await output("devnet revert launched");
  writeFile("g.json", genesis.replace('"pion-1"', '"pion-2"'));
  assert.match(
    await failure("devnet start-consumer 0 --genesis g.json"),
    /chain_id pion-2, and the provider expects pion-1/,
  );
  writeFile("g.json", genesis);
  await output("devnet start-consumer 0 --genesis g.json");
  assert.equal((await json(`query auth params --home ${home}/consumers/0`)).params.max_memo_characters, "77");
});

test("draft-proposal writes a file that governance takes, and replaces none", async () => {
  const { output, failure, readFile } = await open();
  await output("tx gov draft-proposal --type text", { stdin: "Hello\nA greeting\n10stake\n" });
  assert.match(await output("devnet pass draft_proposal.json"), /passed/);
  assert.equal(JSON.parse(readFile("draft_metadata.json")).summary, "A greeting");
  assert.match(await failure("tx gov draft-proposal"), /draft_proposal.json exists/);
});
