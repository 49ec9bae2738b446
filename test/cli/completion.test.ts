import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { binary, openTerminal } from "../support/cli/terminal.ts";

const terminal = openTerminal();

test("commands, flags and fixed values are completed, and anything else is left to the shell", async () => {
  const cases = {
    "keys im": "import\nimport-hex\n",
    "--home h tendermint show-n": "show-node-id\n",
    "keys show alice --b": "--bech\n",
    "keys show alice -o ": "text\njson\n",
    "keys import alice ": "",
    "--home ": "",
  };
  for (const [line, offers] of Object.entries(cases))
    assert.equal(await terminal.output(`__complete ${line}`), offers, line);
});

test("bash's script asks the program", async () => {
  const script = await terminal.output("completion bash");
  const pressTab = `COMP_WORDS=(icsd keys im --trace); COMP_CWORD=2; _icsd "${binary}"; echo "\${COMPREPLY[*]}"`;
  assert.equal(execFileSync("bash", ["-c", script + pressTab]).toString(), "import import-hex\n");
});
