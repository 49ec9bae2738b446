import assert from "node:assert/strict";
import { isAscii } from "node:buffer";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { binary, openTerminal, scratchFolder } from "../support/cli/terminal.ts";

const icsd = `"${process.execPath}" "${binary}"`;

test("the built program answers as the source does", async () => {
  const terminal = openTerminal({ ICSD_KEYRING_BACKEND: "test" });
  await terminal.output(`keys import-hex erin ${"11".repeat(32)}`);
  for (const line of ["keys show erin", "keys show --help", "keys shwo", "keys show --adress"]) {
    assert.deepEqual(await terminal.runBinary(line), await terminal.run(line), line);
  }
});

test("advice is dropped when both outputs are one pipe", async () => {
  const terminal = openTerminal({ ICSD_KEYRING_BACKEND: "memory" });
  assert.match((await terminal.runBinary("keys import-hex erin 11")).stderr, /^The key has 1 bytes, not 32/);
  const merged = execSync(`${icsd} keys import-hex erin 11 --keyring-backend memory --home "${terminal.home}" 2>&1`);
  assert.equal(merged.toString(), "");
});

test("a command ends although its standard input stays open", async () => {
  const line = ["keys", "mnemonic", "--unsafe-entropy", "--home", scratchFolder()];
  const child = spawn(process.execPath, [binary, ...line], { stdio: ["pipe", "ignore", "ignore"], timeout: 60_000 });
  child.stdin.write(`${"x".repeat(50)}\ny\n`);
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

test("a line gives the same answer from its word's bundle as from the whole program", async () => {
  const terminal = openTerminal();
  await terminal.output("devnet init");
  const home = terminal.home;
  for (const line of [
    `--home ${home} q provider params`,
    `--home=${home} tendermint show-address`,
    "--log_level keys query provider params",
    "query provider parms",
    "tx",
    "query -o json provider params",
    "query-provider",
    "../version",
  ]) {
    assert.deepEqual(await terminal.runBinary(line), await terminal.run(line), line);
  }
});

test("a trace names the functions that failed", async () => {
  const { stderr } = await openTerminal().runBinary("keys show nobody --keyring-backend test --trace");
  assert.match(stderr, /\bat async runProgram\b/);
});

test("the bundles are ASCII, which is quick to read", () => {
  const folder = join(projectRoot, "dist/program");
  for (const name of readdirSync(folder)) {
    const place = /.{0,40}\P{ASCII}.{0,40}/u;
    const bytes = readFileSync(join(folder, name));
    if (!isAscii(bytes))
      assert.fail(`esbuild leaves a regular expression as it is, so use \\u in ${place.exec(`${bytes}`)}`);
  }
});

test("a query of the home's chain loads none of Node's slow modules, no package's JavaScript and no annex", async () => {
  const terminal = openTerminal();
  for (const line of ["devnet init", "devnet advance"]) await terminal.output(line);
  terminal.writeFile(
    "watch.cjs",
    `const loaded = () => JSON.stringify([process.moduleLoadList, Object.keys(require.cache)]);
     process.on("exit", () => require("node:fs").writeFileSync("loaded.json", loaded()));`,
  );
  const env = { NODE_OPTIONS: "--require ./watch.cjs" };
  assert.equal((await terminal.runBinary("query provider params", { env })).exitCode, 0);
  const [builtins, files] = JSON.parse(terminal.readFile("loaded.json"));
  for (const name of ["crypto", "stream", "net", "fs/promises"])
    assert.ok(!builtins.includes(`NativeModule ${name}`), name);
  assert.deepEqual(
    files.filter((file) => /node_modules.*js$|annex/.test(relative(projectRoot, file))),
    [],
  );
});

test("what lies in a bundle's annex works as it does in the whole program", async () => {
  const lines = [
    "query provider params",
    "query provider consumer-chain 7",
    "query provider consumer-chain",
    "tx provider opt-in 7 --impersonate alice -y --dry-run",
  ];
  for (const kind of ["--poa", "--classic"]) {
    const terminal = openTerminal();
    await terminal.output(`devnet init ${kind}`);
    for (const line of lines) assert.deepEqual(await terminal.runBinary(line), await terminal.run(line), line);
  }
});
