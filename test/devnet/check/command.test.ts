import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { holdStore } from "../../../src/engine/home-store.ts";
import { homeAt } from "../../../src/home/home.ts";
import { keysUnder } from "../../../src/store/database/backend.ts";
import { openDevnetTerminal } from "../../support/devnets/devnet.ts";
import { serveDevnet } from "../../support/servers/server.ts";

async function deleteRecords(path: string, prefix: string): Promise<void> {
  const database = await holdStore(homeAt(path));
  for await (const [key] of database.scan(keysUnder(prefix))) database.delete(key);
  await database.flush();
  await database.close();
}

async function homeWithConsumer() {
  const terminal = await openDevnetTerminal();
  await terminal.createConsumer("2025-01-01T01:00:00Z");
  await terminal.send("provider opt-in 0 --from alice");
  await terminal.output("devnet advance --to spawn");
  await terminal.output("devnet start-consumer 0");
  return terminal;
}

test("check covers every chain of a home, makes no block, and names a broken rule with its chain", async () => {
  const { home, output, run, status } = await homeWithConsumer();
  const before = await status();
  const provider = `Provider (provider) at height ${before.height}: all 23 rules hold.`;
  const consumer = `Consumer 0 (pion-1) at height ${before.chains[0].height}`;
  assert.equal(await output("devnet check"), `${provider}\n${consumer}: all 10 rules hold.\n`);
  assert.deepEqual(await status(), before);

  await deleteRecords(join(home, "consumers/0"), "state/#tree/root");
  assert.deepEqual(await run("devnet check"), {
    exitCode: 1,
    stdout: `${provider}\n${consumer}: 9 of 10 rules hold.\n`,
    stderr: [
      "Error: a rule is broken",
      "  Consumer 0 (pion-1), store: the provable tree follows from its values",
      "    node root is missing\n",
    ].join("\n"),
  });
});

test("a consumer that does not open is a finding, and the provider is still checked", async () => {
  const { home, run } = await homeWithConsumer();
  await deleteRecords(join(home, "consumers/0"), "state/#version");
  const { exitCode, stdout, stderr } = await run("devnet check");
  assert.equal(exitCode, 1);
  assert.match(stdout, /all 23 rules hold\.\nConsumer 0 \(pion-1\) does not open\.\n$/);
  assert.match(stderr, /Consumer 0 \(pion-1\), store: the chain opens\n/);
});

test("a rule that cannot be applied to a damaged store is broken, and the others still run", async () => {
  const { home, output, run } = await openDevnetTerminal();
  await output("devnet advance");
  await deleteRecords(home, "state/provider/");
  const { exitCode, stdout, stderr } = await run("devnet check -o json");
  const broken = JSON.parse(stdout).chains[0].rules.filter(({ faults }) => faults.length > 0);
  assert.equal(exitCode, 1);
  assert.deepEqual(
    broken.map(({ area, rule }) => `${area}: ${rule}`),
    [
      "store: the values give the recorded app hash",
      "store: the key index lists exactly the values",
      "provider: consensus has no more validators than it may",
    ],
  );
  assert.match(stderr, /^Error: 3 rules are broken\n/);
  assert.match(stderr, /\n +and \d+ more\n/);
});

test("a served home is checked by its server", async (context) => {
  const { output, send } = await serveDevnet(context);
  await send("staking delegate alice 5stake --from bob");
  assert.match(await output("devnet check"), /^Provider \(provider\) at height \d+: all 23 rules hold\.\n$/);
});
