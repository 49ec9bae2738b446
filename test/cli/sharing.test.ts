// A command that waits for a person, or for another program, must not keep the home from other commands meanwhile.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Readable } from "node:stream";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { runProgram } from "../../src/cli/program.ts";
import { catalog, type TestTerminal } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";

/** LevelDB's lock is asked from another process, which answers before this one can go on and let go of it. */
function isFree(home: string): boolean {
  const opening = `new (require("level").Level)(process.argv[1]).open()`;
  return spawnSync(process.execPath, ["-e", opening, join(home, "data/icsd/level")], { cwd: projectRoot }).status === 0;
}

/** Runs a line, and tells of each read of stdin and each write to stdout whether the home was free. */
async function waitsOf({ home, cwd }: TestTerminal, line: string, input = ""): Promise<string[]> {
  const waits: string[] = [];
  const record = (what: string) => waits.push(`${what} ${isFree(home) ? "free" : "held"}`);
  const stdin = new Readable({
    read() {
      record("read");
      this.push(input);
      this.push(null);
    },
  });
  let errors = "";
  const exitCode = await runProgram(catalog, line.split(" "), {
    stdin,
    stdout: { write: () => record("write") },
    stderr: { write: (text) => (errors += text) },
    env: { ICSD_HOME: home },
    cwd,
    outputsAreMerged: () => false,
    untilInterrupted: () => new Promise(() => {}),
  });
  assert.equal(exitCode, 0, errors);
  return waits;
}

const terminal = await openDevnetTerminal();

test("a reply is written to a pipe after the home is let go", async () => {
  assert.deepEqual(await waitsOf(terminal, "query staking validators"), ["write free"]);
});

test("a passphrase is asked for before the home is taken, and only once", async () => {
  const hex = (await terminal.output("keys export alice --unsafe --unarmored-hex -y")).trim();
  await terminal.output(`keys import-hex cold ${hex} --keyring-backend file`, { stdin: "password1\npassword1\n" });
  for (const line of ["validator status cold", "tx staking delegate cold 1stake --from cold --gas 900000 -y"]) {
    const waits = await waitsOf(terminal, `${line} --keyring-backend file`, "password1\n");
    assert.deepEqual(waits, ["read free", "write free"]);
  }
});

test("a multisig's signatures are read while the home is free", async () => {
  await terminal.output("keys add team --multisig alice,bob");
  await terminal.send(`bank send alice ${(await terminal.output("keys show team -a")).trim()} 1stake`);
  terminal.writeFile("unsigned.json", await terminal.output("tx slashing unjail --from team --generate-only"));
  const signature = await terminal.output("tx sign unsigned.json --from bob --multisig team");
  const waits = await waitsOf(terminal, "tx multisign unsigned.json team -", signature);
  assert.deepEqual(waits, ["read free", "write free"]);
});
