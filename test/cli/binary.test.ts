import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import manifest from "../../package.json" with { type: "json" };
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

test("a code cache that does not fit is passed over", () => {
  const install = scratchFolder();
  for (const folder of ["bin", "dist"]) cpSync(join(projectRoot, folder), join(install, folder), { recursive: true });
  symlinkSync(join(projectRoot, "node_modules"), join(install, "node_modules"));
  writeFileSync(join(install, "dist/packs/other.cache"), "made by another Node".repeat(20));
  const output = execSync(`"${process.execPath}" bin/run.js version --home home`, { cwd: install });
  assert.equal(output.toString(), `${manifest.version}\n`);
});

/** Runs the built program, and gives the packs that it read and the modules of Node's that it loaded. */
async function loadedBy(terminal, line) {
  terminal.writeFile(
    "watch.cjs",
    `const fs = require("node:fs"), { openSync } = fs, opened = [];
     fs.openSync = (path, ...rest) => (opened.push(String(path)), openSync(path, ...rest));
     process.on("exit", () => fs.writeFileSync("loaded.json", JSON.stringify([opened, process.moduleLoadList])));`,
  );
  await terminal.runBinary(line, { env: { NODE_OPTIONS: "--require ./watch.cjs" } });
  const [opened, modules] = JSON.parse(readFileSync(join(terminal.cwd, "loaded.json"), "utf8"));
  return { packs: opened.flatMap((path) => /packs.([\w-]+)\.js$/.exec(path)?.[1] ?? []), modules };
}

test("a query of the home's chain loads none of Node's slow modules", async () => {
  const terminal = openTerminal();
  for (const line of ["devnet init", "devnet advance"]) await terminal.output(line);
  const { packs, modules } = await loadedBy(terminal, "query provider params");
  assert.deepEqual(packs, ["query", "query-chain"]);
  for (const name of ["crypto", "stream", "net", "fs/promises"])
    assert.ok(!modules.includes(`NativeModule ${name}`), name);
});

test("a query of a remote node does not read the chain's code", async () => {
  const { packs, modules } = await loadedBy(openTerminal(), "query provider params --node no-such-url");
  assert.deepEqual(packs, ["query"]);
  assert.ok(modules.includes("NativeModule http"));
});
