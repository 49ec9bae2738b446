import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { binary } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";

const payment = (amount: number) => `tx distribution fund-community-pool ${amount}stake --from alice --wait -y`;

test("50 commands at once from one key all land, each in its own block", async () => {
  const { output, status } = await openDevnetTerminal();
  await Promise.all(Array.from({ length: 50 }, (_, index) => output(payment(index + 1))));
  assert.equal((await status()).height, "51");
});

test("separate processes take turns as well", async () => {
  const { runBinary, status } = await openDevnetTerminal();
  const lines = [payment(1), payment(2), payment(3), "devnet advance", "query provider params"];
  for (const { exitCode, stderr } of await Promise.all(lines.map((line) => runBinary(line)))) {
    assert.equal(exitCode, 0, stderr);
  }
  assert.equal((await status()).height, "5");
});

test("a command that waits at a prompt keeps nobody waiting, and signs with the sequence after it", async (t) => {
  const { output, status, home } = await openDevnetTerminal();
  const waiting = spawn(process.execPath, [binary, ...payment(1).split(" ").slice(0, -1), "--home", home], { env: {} });
  t.after(() => waiting.kill());
  await once(waiting.stdout, "data");
  await output(payment(2));
  waiting.stdin.end("y\n");
  assert.deepEqual(await once(waiting, "exit"), [0, null]);
  assert.equal((await status()).height, "3");
});

test("a home that is the app of another engine says so, and is free once that process is killed", async (t) => {
  const { failure, status, home } = await openDevnetTerminal();
  const line = ["start", "--with-comet=false", "--address", "tcp://127.0.0.1:0", "--home", home];
  const server = spawn(process.execPath, [binary, ...line], { env: {} });
  t.after(() => server.kill());
  await once(server.stderr, "data");
  for (const command of ["devnet status", "comet unsafe-reset-all"]) {
    assert.ok(
      (await failure(command)).startsWith(`Error: \`icsd start\` (process ${server.pid}) is serving ${home}\n`),
    );
  }
  server.kill("SIGKILL");
  await once(server, "exit");
  assert.equal((await status()).height, "1");
});

test("on the wall clock a command first makes a block if something has come due, and only then", async () => {
  const { createConsumer, send, output, status } = await openDevnetTerminal("");
  await createConsumer(new Date(Date.now() + 86_400_000).toISOString());
  await send("provider opt-in 0 --from alice");
  assert.equal((await status()).height, "3");
  await output("devnet advance --time 25h --blocks 0");
  assert.match(await output("query provider consumer-chain 0"), /phase: CONSUMER_PHASE_LAUNCHED/);
  assert.equal((await status()).height, "4");
});

test("on the fixed clock what has come due waits for a block", async () => {
  const { createConsumer, status } = await openDevnetTerminal();
  await createConsumer("2020-01-01T00:00:00Z");
  const { height, consumers } = await status();
  assert.deepEqual([height, consumers[0].phase], ["2", "initialized"]);
});

test("what a block on the fixed clock has queued is not missed on the wall clock", async () => {
  const { createConsumer, send, output, run, writeFile } = await openDevnetTerminal("");
  await createConsumer("0001-01-01T00:00:00Z");
  await send("provider opt-in 0 --from alice");
  const update = JSON.parse(await output("query provider consumer-chain 0 -o json")).init_params;
  const initialization_parameters = { ...update, spawn_time: "2020-01-01T00:00:00Z" };
  writeFile("update.json", JSON.stringify({ consumer_id: "0", initialization_parameters }));
  const line = "tx provider update-consumer update.json --from operator --gas auto --wait -y";
  assert.equal((await run(line, { env: { ICSD_BLOCK_TIME: "1s" } })).exitCode, 0);
  assert.match(await output("query provider consumer-chain 0"), /phase: CONSUMER_PHASE_LAUNCHED/);
});
