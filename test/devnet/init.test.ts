import assert from "node:assert/strict";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openTerminal } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";

test("a devnet has four bonded validators and an operator, each with stake to spend", async () => {
  const { json, status, home } = await openDevnetTerminal();
  const { chain_id, height, validators } = await status();
  assert.deepEqual([chain_id, height], ["provider", "1"]);
  assert.deepEqual(
    validators.map(({ name, tokens }) => `${name} ${tokens}`),
    ["alice 100000000", "bob 100000000", "carol 100000000", "dave 100000000"],
  );
  for (const { address } of await json("keys list")) {
    assert.equal((await json(`query bank balance ${address} stake`)).balance.amount, "1000000000000");
  }
  assert.equal(statSync(join(home, "config/validators/bob.json")).mode & 0o777, 0o600);
});

test("--validators and --set shape the genesis, and a value takes the type of the one it replaces", async () => {
  const sets = [
    "chain_id=hub-9",
    "app_state.provider.params.blocks_per_epoch=5",
    "app_state.staking.params.max_validators=5",
  ];
  const { status } = await openDevnetTerminal(`--validators 6 ${sets.map((set) => `--set ${set}`).join(" ")}`);
  const { chain_id, blocks_until_epoch, validators, block_time } = await status();
  assert.deepEqual([chain_id, blocks_until_epoch, block_time], ["hub-9", "4", null]);
  assert.deepEqual([validators.length, validators.filter(({ standing }) => standing === "active").length], [6, 5]);
});

test("a bad --set is explained, and leaves no home", async () => {
  const { failure, home } = openTerminal();
  assert.equal(
    await failure("devnet init --set consensus.params.block.max_gass=1"),
    'Error: cannot set consensus.params.block.max_gass: consensus.params.block has no "max_gass"\n  It has: max_bytes, max_gas\n',
  );
  assert.equal(
    await failure("devnet init --set app_state.staking.params.max_validators=many"),
    'Error: cannot set app_state.staking.params.max_validators to "many": it takes a JSON number\n',
  );
  assert.match(await failure("devnet init --set app_state.provider.params.blocks_per_epoch=0"), /Check each --set/);
  assert.match(await failure("devnet init --validators 0"), /--validators takes 1 to 1000, and not 0/);
  assert.equal(existsSync(home), false);
});

test("a home is replaced only when asked", async () => {
  const { output, failure, status, home } = await openDevnetTerminal();
  await output("devnet advance");
  assert.ok((await failure("devnet init")).startsWith(`Error: ${home} is a home already\n`));
  assert.equal((await status()).height, "2");
  await output("devnet init --overwrite --validators 2");
  const { height, validators } = await status();
  assert.deepEqual([height, validators.length], ["1", 2]);
});

test("replacing a home loses no key", async () => {
  const { output, failure, home } = openTerminal({ ICSD_KEYRING_BACKEND: "test" });
  await output("init node");
  await output("keys add alice");
  assert.match(await failure("devnet init --overwrite"), /has another key called alice/);
  await output("keys rename alice mine -y");
  await output("devnet init --overwrite");
  await output("keys show mine");
  assert.equal(readdirSync(join(home, "config")).filter((name) => name.startsWith("priv_validator_key.")).length, 2);
});

test("another program's home is never replaced or reset", async () => {
  const { failure, writeFile, readFile } = openTerminal();
  writeFile("home/config/genesis.json", "theirs");
  assert.match(await failure("devnet init --overwrite"), /is the home of another program's node/);
  for (const line of ["devnet reset", "devnet status", "comet unsafe-reset-all"]) {
    assert.match(await failure(line), /has no chain of its own/);
  }
  assert.equal(readFile("home/config/genesis.json"), "theirs");
});

test("on the fixed clock the same commands give the same app hash", async () => {
  async function finalHash() {
    const { createConsumer, send, output, json } = await openDevnetTerminal();
    await createConsumer("2025-01-02T00:00:00Z");
    await send("provider opt-in 0 --from bob");
    await output("devnet advance --time 2d --blocks 3");
    return (await json("status")).sync_info.latest_app_hash;
  }
  const hash = await finalHash();
  assert.match(hash, /^[0-9A-F]{64}$/);
  assert.equal(await finalHash(), hash);
});

test("reset reads the genesis again, unless no chain can start from it", async () => {
  const { output, failure, status, readFile, writeFile } = await openDevnetTerminal();
  const genesis = readFile("home/config/genesis.json");
  await output("devnet advance");
  writeFile("home/config/genesis.json", genesis.replace('"chain_id": "provider"', '"chain_id": "unsigned"'));
  assert.match(await failure("devnet reset"), /Nothing was changed/);
  assert.equal((await status()).height, "2");
  writeFile("home/config/genesis.json", genesis.replace('"blocks_per_epoch": "600"', '"blocks_per_epoch": "9"'));
  assert.equal(await output("devnet reset"), "Back at genesis: height 1, 2025-01-01T00:00:00Z.\n");
  assert.equal((await status()).blocks_until_epoch, "8");
});

test("unsafe-reset-all clears even a store that does not open", async () => {
  const { output, failure, status, writeFile } = await openDevnetTerminal();
  await output("devnet advance");
  writeFile("home/data/icsd/level/CURRENT", "damaged");
  assert.match(await failure("devnet status"), /the store in .* is damaged/);
  await output("comet unsafe-reset-all");
  assert.equal((await status()).height, "1");
});
