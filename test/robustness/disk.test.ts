import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { localDevnet } from "../../src/devnet/local.ts";
import { homeNetwork } from "../../src/devnet/storage/home.ts";
import { openHomeEngine } from "../../src/engine/home-engine.ts";
import { holdStore } from "../../src/engine/home-store.ts";
import { readChainSettings } from "../../src/engine/settings.ts";
import { homeAt } from "../../src/home/home.ts";
import { StoreError } from "../../src/store/database/errors.ts";
import { binary, scratchFolder } from "../support/cli/terminal.ts";
import { openRunningHome, payment } from "../support/devnets/running-home.ts";

const { home, output, send, status } = await openRunningHome();

/** Mounts that are made in there are seen by no other process, and go with it. */
const IN_PRIVATE = ["--map-root-user", "--mount", "bash", "--norc", "-c"];
const skip = spawnSync("unshare", [...IN_PRIVATE, "true"]).status !== 0 && "this system gives no private mounts";

const env = { PATH: process.env.PATH, NODE: process.execPath, ICSD: binary, ICSD_HOME: home };
const ICSD = 'icsd() { "$NODE" "$ICSD" "$@"; }';

/** The first line of each command's error, which must be all that it prints besides hints. */
function errorsOf(setUp: string, lines: readonly string[], end = ""): string[] {
  const script = [ICSD, "set -e", setUp, ...lines.map((line) => `if icsd ${line}; then exit 9; fi`), end].join("\n");
  const { status, stdout, stderr } = spawnSync("unshare", [...IN_PRIVATE, script], { env, encoding: "utf8" });
  assert.deepEqual([status, stdout], [0, ""], stderr);
  assert.doesNotMatch(stderr, /^\s+at /m);
  return stderr.split("\n").filter((line) => /^\S/.test(line));
}

await output("devnet snapshot mark");
await output("devnet advance");
const WRITES = [`tx ${payment("alice", 1)} -y`, "devnet revert mark", "keys add erin", "config set client output json"];
const holdings = async () => [await status(), await output("keys list"), await output("devnet check")];

test("a read-only home refuses every change by its cause, and loses nothing", { skip }, async () => {
  const before = await holdings();
  const errors = errorsOf('mount --bind -o ro "$ICSD_HOME" "$ICSD_HOME"', [...WRITES, "comet unsafe-reset-all"]);
  assert.equal(errors.length, WRITES.length + 1, errors.join("\n"));
  for (const error of errors) assert.match(error, /^Error: (cannot|write|remove) .*: read-only file system$/i);
  assert.deepEqual(await holdings(), before);
});

test("a full disk refuses every change by its cause, and loses nothing", { skip }, async () => {
  const [before, disk] = [await holdings(), scratchFolder()];
  const setUp = `real=$ICSD_HOME; mount -t tmpfs -o size=8m disk ${disk}; cp -a "$real" ${disk}/home
    export ICSD_HOME=${disk}/home; cat /dev/zero >${disk}/filler 2>/dev/null || true`;
  const errors = errorsOf(setUp, WRITES, 'rm -r "$real"; cp -a "$ICSD_HOME" "$real"');
  assert.equal(errors.length, WRITES.length, errors.join("\n"));
  for (const error of errors) assert.match(error, /^Error: (cannot|write) .*: no space left on device$/i);
  assert.deepEqual(await holdings(), before);
});

test("a disk that fills within a long advance keeps the blocks before it", async () => {
  const before = Number((await status()).height);
  const script = `${ICSD}; ulimit -f 200; icsd devnet advance --blocks 60`;
  const { status: exitCode, stderr } = spawnSync("bash", ["--norc", "-c", script], { env, encoding: "utf8" });
  assert.equal(exitCode, 1);
  assert.match(stderr, /^Error: .*cannot write to the store in .*: File too large\n {2}Check that the disk has room/);
  await output("devnet check");
  assert.ok(Number((await status()).height) > before);
  await send(payment("alice", 1));
});

test("a revert that one chain could not write is finished by the next command", async () => {
  await output("devnet snapshot mark");
  const saved = await status();
  await output("devnet advance --blocks 3");

  const [paths, settings] = [homeAt(home), readChainSettings(homeAt(home), {})];
  const network = homeNetwork(paths, await openHomeEngine(paths, await holdStore(paths), settings), settings);
  const { chain } = await network.open(network.find("0"));
  chain.engine.options.database.flush = () => Promise.reject(new StoreError("the disk is full"));
  await assert.rejects(localDevnet(network).revert({ name: "mark" }), { message: "the disk is full" });
  await assert.rejects(network.provider.engine.advance({ blocks: 1 }), /the node has stopped/);
  await network.close();
  assert.deepEqual(await status(), saved);
});
