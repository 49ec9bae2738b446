#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { loadWithCache } = require("./code-cache.js");

const ALIASES = new Map([
  ["q", "query"],
  ["tendermint", "comet"],
]);

/** A server may never end, and V8 drops the bytecode that it has not run for a while. A query is spared the timer. */
const SAVE_WITHIN_MS = 2000;

/** The line's first two words, as far as they are plain to see. */
function wordsOf(argv) {
  const [first = "", second = ""] = argv.slice(argv[0] === "--home" ? 2 : argv[0]?.startsWith("--home=") ? 1 : 0);
  return [ALIASES.get(first) ?? first, second].map((word) => (/^[a-z]+$/.test(word) ? word : ""));
}

/**
 * The narrowest bundle that has the line's command. The whole program runs any line. It has the names that a trace
 * should show, and help, which loads many commands, would swell the others' caches.
 */
function bundleFor(argv) {
  const words = wordsOf(argv);
  const needsWhole = process.env.ICSD_TRACE || argv.some((flag) => flag === "--help" || flag.startsWith("--trace"));
  const names = needsWhole ? ["whole"] : [words.join("-"), words[0], "whole"];
  const folder = join(__dirname, "../dist/program/");
  return names.map((name) => `${folder}${name}.js`).find(existsSync);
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
  if (!/^(query|tx)$/.test(wordsOf(argv)[0])) setTimeout(saveOnce, SAVE_WITHIN_MS, "running").unref();
  const exitCode = await program.run(argv);
  saveOnce(exitCode);
  return exitCode;
}

main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
  // Once nothing is left to do, this spares the milliseconds that Node takes to free its heap.
  process.once("beforeExit", () => process.exit());
});
