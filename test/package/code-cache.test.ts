import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import manifest from "../../package.json" with { type: "json" };
import { projectRoot } from "../../scripts/command-files.ts";
import { binary, scratchFolder } from "../support/cli/terminal.ts";

const VERSION = `${manifest.version}\n`;
const ANOTHER_USER = 54321;
const asRoot = { skip: process.getuid?.() !== 0 && "only root can give a file away" };

/** Says on stderr whether V8 was given bytecode, and whether it took it. */
const watcher = join(scratchFolder(), "watch.cjs");
fs.writeFileSync(
  watcher,
  `const vm = require("node:vm");
   vm.Script = class extends vm.Script {
     constructor(source, options) {
       super(source, options);
       process.stderr.write(!options.cachedData ? "compiled" : this.cachedDataRejected ? "rejected" : "cached");
     }
   };`,
);

function newUser(base = join(scratchFolder(), "cache")) {
  const folder = join(base, "icsd");
  const files = () => fs.readdirSync(folder).map((name) => join(folder, name));
  async function run({ program = binary, options = [], line = ["version"], env = {} } = {}) {
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ["-r", watcher, ...options, program, ...line],
      {
        env: { XDG_CACHE_HOME: base, ICSD_HOME: join(scratchFolder(), "home"), ...env },
      },
    );
    if (line[0] === "version") assert.equal(stdout, VERSION);
    return stderr;
  }
  return { folder, files, run };
}

async function userWithCache() {
  const user = newUser();
  assert.equal(await user.run(), "compiled");
  return { ...user, file: user.files()[0] };
}

test("the second run takes the first one's bytecode, and writes nothing", async () => {
  const { run, files, file } = await userWithCache();
  const { ino } = fs.statSync(file);
  assert.equal(await run(), "cached");
  assert.deepEqual([files(), fs.statSync(file).ino], [[file], ino]);
});

test("another command adds its bytecode, and no argument is kept", async () => {
  const { run, files } = newUser();
  await run({ line: ["config", "get", "client", "output"] });
  const before = fs.statSync(files()[0]).size;
  assert.match(await run({ line: ["config", "set", "client", "chain-id", "confidential-1"] }), /^cached/);
  const after = fs.readFileSync(files()[0]);
  assert.ok(after.length > before);
  assert.ok(!after.includes("confidential-1"));
});

test("first runs at once leave one sound file", async () => {
  const { run, files } = newUser();
  await Promise.all(Array.from({ length: 6 }, () => run()));
  assert.equal(files().length, 1);
  assert.equal(await run(), "cached");
});

test("a damaged file never reaches V8, and is replaced", async () => {
  const { run, file } = await userWithCache();
  const sound = fs.readFileSync(file);
  const half = sound.length >> 1;
  const flipped = (at) => Buffer.from(sound).fill(sound[at] ^ 1, at, at + 1);
  const damaged = [
    ...[100, half >> 1, half + 70_000].map(flipped),
    ...[0, half, sound.length - 2].map((length) => sound.subarray(0, length)),
    Buffer.alloc(sound.length),
  ];
  for (const [index, bytes] of damaged.entries()) {
    fs.writeFileSync(file, bytes);
    assert.equal(await run(), "compiled", `damage ${index}`);
  }
  assert.equal(await run(), "cached");
});

test("bytecode is only for the Node and the flags that made it, under whatever name", async () => {
  const pretend = (name, value) => {
    const script = join(scratchFolder(), "pretend.cjs");
    // The option that loads this script must not be what tells the two apart.
    fs.writeFileSync(
      script,
      `process.execArgv.splice(-2); Object.defineProperty(process, "${name}", { value: "${value}" });`,
    );
    return ["-r", script];
  };
  const { run, files, file } = await userWithCache();
  assert.equal(await run({ options: pretend("arch", process.arch) }), "cached");
  for (const other of [
    { options: pretend("version", "v20.19.99") },
    { options: pretend("arch", "other") },
    { options: pretend("platform", "other") },
    { options: ["--no-opt"] },
    { env: { NODE_OPTIONS: "--max-old-space-size=999" } },
  ]) {
    const known = files();
    assert.equal(await run(other), "compiled");
    const [theirs, { mtime }] = [files().find((path) => !known.includes(path)), fs.statSync(file)];
    fs.copyFileSync(file, theirs);
    fs.utimesSync(theirs, mtime, mtime);
    assert.equal(await run(other), "compiled");
  }
});

test("a new build of the same length does not run the old one's bytecode", async () => {
  const install = scratchFolder();
  for (const path of ["bin", "dist/program/version.js"])
    fs.cpSync(join(projectRoot, path), join(install, path), { recursive: true });
  const [{ run }, program, bundle] = [newUser(), join(install, "bin/run.js"), join(install, "dist/program/version.js")];
  await run({ program });
  assert.equal(await run({ program }), "cached");
  fs.writeFileSync(bundle, fs.readFileSync(bundle, "utf8").replace("unknown command", "UNKNOWN COMMAND"));
  assert.equal(await run({ program }), "compiled");
});

test("a file or a folder that others can write is not trusted", async () => {
  const { run, file, folder } = await userWithCache();
  fs.chmodSync(file, 0o620);
  assert.equal(await run(), "compiled");
  fs.chmodSync(folder, 0o707);
  const { ino } = fs.statSync(file);
  assert.equal(await run(), "compiled");
  assert.equal(fs.statSync(file).ino, ino);
});

test("another user's file is not trusted, and root makes nothing in another's home", asRoot, async () => {
  const { run, file } = await userWithCache();
  fs.chownSync(file, ANOTHER_USER, ANOTHER_USER);
  assert.equal(await run(), "compiled");

  const home = scratchFolder();
  fs.chownSync(home, ANOTHER_USER, ANOTHER_USER);
  await newUser(join(home, ".cache")).run();
  assert.deepEqual(fs.readdirSync(home), []);
});

test("with nowhere to write, a command still runs", async () => {
  const { run } = newUser(join(watcher, "under-a-file"));
  assert.deepEqual([await run(), await run()], ["compiled", "compiled"]);
});

test("the oldest files make room, and other people's stay", async () => {
  const { run, files, folder } = newUser();
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const names = ["notes.txt", "tx-0.v8.123", ...Array.from({ length: 60 }, (_, index) => `tx-${index}.v8`)];
  for (const [age, name] of names.entries()) {
    fs.writeFileSync(join(folder, name), "");
    fs.utimesSync(join(folder, name), age, age);
  }
  await run();
  const kept = names.filter((name) => files().includes(join(folder, name)));
  assert.deepEqual(kept, ["notes.txt", ...names.slice(-47)]);
  assert.equal(await run(), "cached");
});
