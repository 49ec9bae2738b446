#!/usr/bin/env node
const { loadProgram } = require("./load-program.js");

/** The pack that is quickest for a command word. A wrong guess costs only time. */
const packs = new Map([
  ["query", "query"],
  ["q", "query"],
  ["tx", "tx"],
  ["keys", "keys"],
  ["init", "genesis"],
  ["genesis", "genesis"],
  ["devnet", "devnet"],
  ["start", "devnet"],
]);

const argv = process.argv.slice(2);
const { runCommandLine, processTerminal } = loadProgram(
  packs.get(argv.find((word) => packs.has(word))) ?? "other",
).program;
runCommandLine(argv, processTerminal()).then((exitCode) => {
  process.exitCode = exitCode;
});
