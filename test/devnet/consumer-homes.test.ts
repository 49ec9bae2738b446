import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { validatorKeyFromSeed, writeValidatorKey } from "../../src/home/validator-keys.ts";
import { consensusKeyJson } from "../../src/tx/public-key.ts";
import { binary } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf, operatorAddressOf, VALIDATORS } from "../support/devnets/network.ts";
import { eventually, PATIENCE_MS } from "../support/servers/processes.ts";

const EPOCH = "--set app_state.provider.params.blocks_per_epoch=5";

/** Consumer 0 is launched, with all four validators. */
async function launched(clock = "--block-time 5s ", prepare = (_terminal) => {}) {
  const terminal = await openDevnetTerminal(clock + EPOCH);
  prepare(terminal);
  await terminal.createConsumer(new Date(Date.parse((await terminal.status()).time) + 3_600_000).toISOString());
  for (const name of VALIDATORS) await terminal.send(`provider opt-in 0 --from ${name}`);
  await terminal.output("devnet advance --to spawn");
  const there = `--home ${join(terminal.home, "consumers", "0")}`;
  const delegate = () => terminal.send(`staking delegate ${operatorAddressOf("bob")} 5000000stake --from operator`);
  const powers = async () =>
    (await terminal.json(`query comet-validator-set ${there}`)).validators.map((v) => v.voting_power);
  return { ...terminal, there, delegate, powers };
}

test("a consumer's home takes queries, transactions and devnet commands", async () => {
  const { output, json, send, there, delegate, powers, status, home } = await launched();
  await output("devnet start-consumer 0");
  await delegate();
  await output(`devnet advance --blocks 6 ${there}`);
  assert.deepEqual(await powers(), ["105", "100", "100", "100"]);

  const alice = (await output(`keys show alice -a ${there}`)).trim();
  assert.match(alice, /^consumer1/);
  await send(`bank send operator ${alice} 7stake ${there}`);
  assert.equal((await json(`query bank balance ${alice} stake ${there}`)).balance.amount, "1000000000007");
  await output(`devnet down dave ${there}`);
  await send(`ibc-transfer transfer transfer channel-1 ${alice} 3stake --from operator`);
  const { validators, chains } = await status();
  assert.deepEqual(
    [validators, chains[0].validators].map((set) => set.filter((v) => v.down).map((v) => v.name)),
    [[], ["dave"]],
  );
  const text = await output("devnet status");
  assert.ok(text.includes(`\n--home ${join(home, "consumers", "0")}\n`));
  assert.match(text, /^transfer\/channel-1 +transfer\/channel-1 +open +1 packet in$/m);
});

test("a key made elsewhere is told of, and is taken from its file", async () => {
  const { run, output, failure, send, status, cwd } = await launched();
  await output("devnet snapshot launched");
  const key = validatorKeyFromSeed();
  writeValidatorKey(join(cwd, "key.json"), key);
  assert.match(
    await failure("devnet start-consumer 0 --key alice=key.json"),
    /^Error: the key given for alice is not the one/,
  );
  assert.match(await failure("devnet start-consumer 0 --key key.json"), /--key takes NAME=FILE/);
  await output("devnet start-consumer 0");
  const publicKey = JSON.stringify(consensusKeyJson(key.publicKey));
  await send(`provider assign-consensus-key 0 ${publicKey} --from alice`);
  assert.match(
    (await run("devnet advance --blocks 6")).stdout,
    /alice counts as down, since its private key is not in/,
  );
  assert.equal(await output("devnet consensus-key --file key.json"), `${publicKey}\n`);
  assert.ok((await status()).chains[0].validators.every(({ down }) => !down));
});

test("a revert moves the consumer's home with it, a copy stands alone, and a reset leaves other files be", async () => {
  const { output, status, json, home, cwd, writeFile, there } = await launched();
  await output("devnet snapshot alone");
  await output("devnet start-consumer 0");
  await output("devnet snapshot together");
  const together = await status();
  writeFile("home/consumers/notes.txt", "mine");
  await output("devnet revert alone");
  assert.deepEqual(readdirSync(join(home, "consumers")), ["notes.txt"]);
  await output("devnet revert together");

  cpSync(home, join(cwd, "copy"), { recursive: true, verbatimSymlinks: true });
  await output(`devnet advance --blocks 9 --home ${join(cwd, "copy", "consumers", "0")}`);
  assert.deepEqual(await status(), together);
  assert.equal((await json(`status ${there}`)).sync_info.latest_block_height, together.chains[0].height);
  await output("devnet reset");
  assert.deepEqual(
    [readdirSync(join(home, "consumers")), readdirSync(join(home, "data", "chains"))],
    [["notes.txt"], []],
  );
});

test("a consumer's home is not wiped from under its provider, and a damaged intent is named", async () => {
  const { output, failure, status, writeFile, there } = await launched();
  await output("devnet start-consumer 0");
  const before = await status();
  for (const line of ["comet unsafe-reset-all", "devnet init --overwrite"]) {
    assert.match(await failure(`${line} ${there}`), /belongs to the devnet in .*, and cannot start again alone\n/);
  }
  assert.deepEqual(await status(), before);
  writeFile("home/data/intent.json", "{");
  assert.match(await failure("query provider params"), /^Error: cannot read .*intent\.json: .*\n.*Delete it/);
});

test("a consumer that cannot start leaves nothing behind", async () => {
  const { failure, output, home } = await launched();
  assert.match(
    await failure("devnet start-consumer 0 --binary ./absent"),
    /^Error: cannot run .*absent: spawn .* ENOENT/,
  );
  await failure("devnet start-consumer 0 --set app_state.ccvconsumer.provider.initial_val_set=[]");
  assert.deepEqual(readdirSync(join(home, "data", "chains")), []);
  await output("devnet start-consumer 0");
});

/** Runs an advance in a process of its own, which gets the signal once it is under way. */
async function signalAdvance(home: string, flags: string, signal: NodeJS.Signals) {
  const intent = join(home, "data", "intent.json");
  const preload = new URL(
    `../support/devnets/signal-midway.js?${new URLSearchParams({ intent, signal })}`,
    import.meta.url,
  );
  const line = ["--import", preload.href, binary, "devnet", "advance", ...flags.split(" "), "--home", home];
  const child = spawn(process.execPath, line, { timeout: PATIENCE_MS, killSignal: "SIGKILL" });
  const [stderr, [exitCode]] = await Promise.all([text(child.stderr), once(child, "close")]);
  assert.ok(!child.killed, "the advance did not end");
  return { stderr, exitCode, intent };
}

const CENTURIES = "--time 73000d";
const INTERRUPTED =
  /^Error: interrupted at height (\d+), \S+\n {2}What was done is kept, and the rest of the advance is dropped\.\n$/m;

test("Ctrl-C ends a long skip with the chains level, and nothing of it is taken up again", async () => {
  const { output, status, home } = await launched();
  await output("devnet start-consumer 0");
  const { stderr, exitCode, intent } = await signalAdvance(home, CENTURIES, "SIGINT");
  assert.deepEqual([exitCode, existsSync(intent), INTERRUPTED.exec(stderr)?.[1]], [1, false, (await status()).height]);
  await output("devnet advance --time 30d");
  const { time, chains } = await status();
  assert.deepEqual([chains[0].time, ...chains[0].clients.map(({ status }) => status)], [time, "active", "active"]);
});

test("a killed skip is dropped by Ctrl-C on the command that takes it up, and by a revert or a reset", async () => {
  const { output, failure, status, home } = await launched();
  await output("devnet start-consumer 0");
  await output("devnet snapshot before");
  const before = await status();
  const { intent } = await signalAdvance(home, CENTURIES, "SIGKILL");
  const stderr = await failure("query provider params", { interrupted: Promise.resolve() });
  assert.match(stderr, /^An earlier advance was cut off, and is finished first\.\n {2}Ctrl-C drops the rest of it\.\n/);
  assert.deepEqual([INTERRUPTED.test(stderr), existsSync(intent)], [true, false]);

  await signalAdvance(home, CENTURIES, "SIGKILL");
  await failure("devnet revert mistyped");
  assert.ok(existsSync(intent));
  await output("devnet revert before");
  assert.deepEqual(await status(), before);
  await signalAdvance(home, CENTURIES, "SIGKILL");
  assert.equal(await output("devnet reset"), "Back at genesis: height 1, 2025-01-01T00:00:00Z.\n");
});

test("an advance that is killed is finished by the next command, even a query of the consumer", async () => {
  const { output, json, status, home, there } = await launched();
  await output("devnet start-consumer 0");
  await output("devnet advance");
  const before = await status();
  const { intent } = await signalAdvance(home, "--blocks 600", "SIGKILL");
  assert.ok(existsSync(intent));

  const height = Number((await json(`status ${there}`)).sync_info.latest_block_height);
  assert.ok(height - Number(before.chains[0].height) >= 600 && !existsSync(intent));
  const after = await status();
  assert.equal(after.chains[0].time, after.time);
});

test("icsd start serves a consumer that starts meanwhile, and relays to it", async (t) => {
  const { run, output, status, delegate, json, home } = await launched("");
  let interrupt = () => {};
  const interrupted = new Promise((resolve) => (interrupt = resolve));
  const serving = run("start --rpc.laddr tcp://127.0.0.1:0 --grpc.enable=false --consensus.timeout_commit 20ms", {
    interrupted,
  });
  t.after(() => interrupt());
  await eventually("the server", () => existsSync(join(home, "data", "server.json")));
  await output("devnet start-consumer 0");
  await delegate();
  const { rpc } = (await status()).chains[0].urls;
  const strongest = async () => (await json(`query comet-validator-set --node ${rpc}`)).validators[0].voting_power;
  await eventually("the new power", async () => (await strongest()) === "105");
  interrupt();
  assert.equal((await serving).exitCode, 0);
  assert.deepEqual((await status()).chains[0].urls, {});
});

test("a Go consumer completes the handshake and applies a change of power", { skip: !process.env.CD }, async () => {
  const { output, failure, json, send, delegate, powers, there } = await launched();
  const { channels } = await json(`devnet start-consumer 0 --binary ${process.env.CD}`);
  assert.deepEqual(
    channels.map(({ state, provider_state }) => [state, provider_state]),
    [
      ["open", "open"],
      ["open", "open"],
    ],
  );
  await delegate();
  await output("devnet advance --blocks 6");
  assert.deepEqual(await powers(), ["105", "100", "100", "100"]);
  await send(`bank send operator ${(await output(`keys show alice -a ${there}`)).trim()} 7stake ${there}`);
  assert.match(await failure("devnet snapshot now"), /keeps a state of its own that icsd can neither save nor restore/);
});

test("on a provider that charges for gas and has no relayer's account, a key of the keyring funds one", async () => {
  const { output, json, writeFile, readFile, delegate, powers } = await launched(undefined, (terminal) => {
    const genesis = JSON.parse(terminal.readFile("home/config/genesis.json"));
    const { auth, bank } = genesis.app_state;
    const isOther = ({ address }) => address !== addressOf("relayer");
    Object.assign(auth, { accounts: auth.accounts.filter(isOther) });
    Object.assign(bank, { balances: bank.balances.filter(isOther), supply: [] });
    terminal.writeFile("home/config/genesis.json", JSON.stringify(genesis));
  });
  await delegate();
  writeFile(
    "home/config/app.toml",
    readFile("home/config/app.toml").replace(/^minimum-gas-prices.*/m, 'minimum-gas-prices = "0.5stake"'),
  );
  await output("devnet start-consumer 0");
  await output("devnet advance --blocks 6");
  assert.equal((await powers())[0], "105");
  const left = Number((await json(`query bank balance ${addressOf("relayer")} stake`)).balance.amount);
  assert.ok(left > 9e9 && left < 1e10);
});
