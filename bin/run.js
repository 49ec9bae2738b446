#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { loadWithCache } = require("./code-cache.js");

const ALIASES = new Map([
  ["q", "query"],
  ["tendermint", "comet"],
]);

/** A server may never end, and V8 drops the bytecode that it has not run for a while. */
const SAVE_WITHIN_MS = 2000;

/**
 * The bundle of the line's first word, if that is plain to see. The whole program runs any line. It has the names that
 * a trace should show, and help, which loads many commands, would swell the others' caches.
 */
function bundleFor(argv) {
  const word = argv[argv[0] === "--home" ? 2 : argv[0]?.startsWith("--home=") ? 1 : 0] ?? "";
  const needsWhole = process.env.ICSD_TRACE || argv.some((flag) => flag === "--help" || flag.startsWith("--trace"));
  const names = /^[a-z]+$/.test(word) && !needsWhole ? [ALIASES.get(word) ?? word, "whole"] : ["whole"];
  return names.map((name) => join(__dirname, `../dist/program/${name}.js`)).find(existsSync);
}

async function main(argv) {
  const bundle = bundleFor(argv);
  if (!bundle) {
    console.error("Error: icsd is not built\n  Run `npm run build` in its folder.");
    return 1;
  }
  const { exports: program, save } = loadWithCache(bundle);
  let isSaved = false;
  function saveOnce(outcome) {
    if (!isSaved) save(`${program.lastCommand} ${outcome}`);
    isSaved = true;
  }
  setTimeout(saveOnce, SAVE_WITHIN_MS, "running").unref();
  const exitCode = await program.run(argv);
  saveOnce(exitCode);
  return exitCode;
}

main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
  // Once nothing is left to do, this spares the milliseconds that Node takes to free its heap.
  process.once("beforeExit", () => process.exit());
});
