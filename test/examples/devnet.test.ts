import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { projectRoot } from "../../scripts/command-files.ts";

/** A transaction that fails in its block still exits with 0, and says so on stderr. */
async function runExample(name: string): Promise<string> {
  const { stdout, stderr } = await promisify(execFile)("bash", [join(projectRoot, "examples", name)]);
  assert.doesNotMatch(stderr, /fail/i);
  return stdout;
}

test("onboard.sh launches a consumer with the key that was assigned", async () => {
  const stdout = await runExample("onboard.sh");
  assert.match(stdout, /^Consumer 0 \(pion-1\) is launched\.$/m);
  const [, address] = /consumer's key, (cosmosvalcons1\w+)/.exec(stdout) ?? [];
  assert.ok(stdout.includes(`\nconsumer_address: ${address}\n`));
});

test("top-n.sh votes a chain into the Top N, reverts, and does it again", async () => {
  const rounds = (await runExample("top-n.sh")).split(/^Back at start: height 2,/m);
  const results = rounds.map((round) => [
    /^Consumer 0 \(pion-1\) is now (.*)$/m.exec(round)?.[1],
    round.match(/^- cosmosvalcons/gm)?.length,
  ]);
  assert.deepEqual(results, [
    ["Top 95", 4],
    ["Top 50", 1],
  ]);
});

test("consumer.sh takes a running consumer through its whole life", async () => {
  const stdout = await runExample("consumer.sh");
  const news = [
    "Consumer 0 \\(pion-1\\): alice went from power 100 to 150",
    "Consumer 0 \\(pion-1\\): bob signs with a new key",
    "Validator carol is now jailed",
    "Validator dave is now tombstoned",
    'amount: "[1-9]\\d*"\\s+denom: ibc/',
    "Consumer 0 \\(pion-1\\) was removed",
  ];
  assert.match(stdout, new RegExp(news.join(".*"), "s"));
  assert.doesNotMatch(stdout, /could not/);
});

test("poa.sh runs a consumer with four validators, three after the owner's kick, and four after an approval", async () => {
  const stdout = await runExample("poa.sh");
  assert.match(stdout, /--from alice --dry-run\n.*sender is not the pool's owner/);
  assert.deepEqual(stdout.match(/(?<=^# Validators on the consumer: )\d+$/gm), ["4", "3", "4"]);
});

test("classic.sh holds an unbonding past the provider's period, until the consumer has matured it", async () => {
  const [, held = "", released = ""] = (await runExample("classic.sh")).split(
    "$ icsd query provider unbonding-holds\n",
  );
  assert.match(held, /^holds:\n- consumer_id: "0"\n/);
  assert.match(released, /^holds: \[\]\n/);
  assert.doesNotMatch(released, /completion_time/);
});
