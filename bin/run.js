#!/usr/bin/env node
const { loadBundle } = require("./load-bundle.js");

const { runCommandLine, processTerminal } = loadBundle().program;
runCommandLine(process.argv.slice(2), processTerminal()).then((exitCode) => {
  process.exitCode = exitCode;
});
