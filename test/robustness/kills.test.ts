import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { binary } from "../support/cli/terminal.ts";
import { openRunningHome, payment } from "../support/devnets/running-home.ts";
import { diceFor } from "../support/fuzz/dice.ts";

const KILLS = Number(process.env.KILLS ?? 12);
const dice = diceFor("kills");
const { home, run, output, send, status } = await openRunningHome();
const consumerHome = join(home, "consumers/0");

/** The transactions that a command has told of, each with the home of its chain. */
const reported: { hash: string; home: string }[] = [];
/** How long each kind of command has the store, in milliseconds. */
const spans = new Map<string, number>();

/** Starts a command, and waits until it opens the store: before that there is nothing to break. */
async function launch(line: string, storeHome = home) {
  const watcher = watch(join(storeHome, "data/icsd/level"));
  const child = spawn(process.execPath, [binary, ...line.split(" ")], { env: { ICSD_HOME: home } });
  const ended = Promise.all([text(child.stdout), once(child, "close")]);
  await Promise.race([once(watcher, "change"), ended]);
  watcher.close();
  return { child, ended };
}

/** The first of each kind is left to finish, and is timed. A later one dies within that time, or as it starts to report. */
async function interrupt(kind: string, line: string, storeHome = home) {
  const { child, ended } = await launch(line, storeHome);
  const [opened, span] = [performance.now(), spans.get(kind)];
  if (span !== undefined) {
    await Promise.race([sleep(dice.fraction() * span * 1.1), once(child.stdout, "data"), ended]);
    child.kill("SIGKILL");
  }
  const [stdout, [exitCode, signal]] = await ended;
  if (signal === null) assert.equal(exitCode, 0, line);
  if (span === undefined) spans.set(kind, performance.now() - opened);
  return { stdout, wasKilled: signal === "SIGKILL" };
}

function somePayment() {
  const onConsumer = dice.chance(0.5);
  const words = payment("alice", 1 + dice.below(1000), onConsumer ? home : undefined);
  return { line: `tx ${words} -y -o json`, home: onConsumer ? consumerHome : home };
}

function note(stdout: string, home: string): void {
  if (!stdout.endsWith("\n")) return;
  const { code, txhash } = JSON.parse(stdout);
  assert.equal(code, 0, stdout);
  reported.push({ hash: txhash, home });
}

const heights = async () => {
  const { height, chains } = await status();
  return `${height} ${chains[0].height}`;
};

/** Each says whether its process died before it could end by itself. */
const rounds: Record<string, () => Promise<boolean>> = {
  async tx() {
    const { line, home } = somePayment();
    const { stdout, wasKilled } = await interrupt("tx", line, home);
    note(stdout, home);
    return wasKilled;
  },
  async advance() {
    await send(`staking delegate ${(await status()).validators[0].operator_address} 1000000stake --from operator`);
    return (await interrupt("advance", "devnet advance --time 1h --blocks 7")).wasKilled;
  },
  async revert() {
    await output("devnet snapshot mark");
    const saved = await heights();
    await output("devnet advance --blocks 3");
    const later = await heights();
    const { stdout, wasKilled } = await interrupt("revert", "devnet revert mark");
    const found = await heights();
    assert.ok(found === saved || (found === later && stdout === ""), `${found}, between ${saved} and ${later}`);
    return wasKilled;
  },
  async start() {
    const { child, ended } = await launch("start --rpc.laddr tcp://127.0.0.1:0 --grpc.address 127.0.0.1:0");
    const isUp = new Promise((resolve) => child.stderr.on("data", (log) => /At height/.test(log) && resolve(true)));
    if (dice.chance(0.75)) await Promise.race([isUp, ended]);
    const killing = sleep(dice.fraction() * 2 * (spans.get("tx") ?? 0)).then(() => child.kill("SIGKILL"));
    while (!child.killed && child.exitCode === null) {
      const { line, home } = somePayment();
      note((await run(line)).stdout, home);
      await run("devnet advance");
    }
    await killing;
    assert.equal((await ended)[1][1], "SIGKILL");
    return true;
  },
};

async function requireReported(transactions: typeof reported): Promise<void> {
  for (const { hash, home } of transactions)
    assert.match(await output(`query tx ${hash} --home ${home}`), /^code: 0$/m);
}

test(`after each of ${KILLS} kills the home opens, is sound, and holds what was reported`, async (context) => {
  const kinds = Object.values(rounds);
  for (let [round, kills] = [0, 0]; kills < KILLS; round++) {
    const before = reported.length;
    if (await kinds[round % kinds.length]()) kills++;
    await output("devnet check");
    await requireReported(reported.slice(before));
  }
  await requireReported(reported);
  context.diagnostic(`${reported.length} transactions were reported`);

  await output("devnet advance --blocks 12");
  const { validators, chains } = await status();
  const powerIn = (set) => set.find(({ name }) => name === "alice").power;
  assert.equal(powerIn(chains[0].validators), powerIn(validators), "the consumer still follows its provider");
});
