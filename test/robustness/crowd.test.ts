import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { binary } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf } from "../support/devnets/network.ts";
import { payment } from "../support/devnets/running-home.ts";
import { holdTurn, serveDevnet } from "../support/servers/server.ts";

const CROWD = Number(process.env.CROWD ?? 6);

test(`${CROWD} processes from three keys all land, although the holder of the lock is killed`, async (context) => {
  const { home, runBinary, output, json, status } = await openDevnetTerminal();
  await status();
  const watcher = watch(join(home, "data/icsd/level"));
  const holder = spawn(process.execPath, [binary, "devnet", "advance", "--blocks", "100000000", "--home", home]);
  context.after(() => holder.kill("SIGKILL"));
  await once(watcher, "change").finally(() => watcher.close());

  const senders = Array.from({ length: CROWD }, (_, index) => ["alice", "bob", "operator"][index % 3]);
  const results = Promise.all(senders.map((name, index) => runBinary(`tx ${payment(name, index + 1)} --wait -y`)));
  await runBinary("version");
  assert.equal(holder.exitCode, null, "the holder is still at work");
  holder.kill("SIGKILL");

  for (const { exitCode, stderr } of await results) assert.equal(exitCode, 0, stderr);
  assert.equal(
    (await json(`query bank balance ${addressOf("erin")} stake`)).balance.amount,
    String((CROWD * (CROWD + 1)) / 2),
  );
  await output("devnet check");
});

test("on a served home, a command that dies in its turn blocks nobody", { timeout: 20_000 }, async (context) => {
  const { readFile, send } = await serveDevnet(context);
  const holder = await holdTurn(context, readFile("home/data/server.json"));
  const sent = send(payment("alice", 1));
  assert.equal(await Promise.race([sent, sleep(300, "waiting")]), "waiting");
  holder.resetAndDestroy();
  assert.equal((await sent).code, 0);
});
