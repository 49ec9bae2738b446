const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const bundlePath = join(__dirname, "../dist/icsd.cjs");
const cachePath = join(__dirname, "../dist/icsd.cache");

/**
 * Evaluates the built program with the bytecode that the build saved for it. V8 ignores a cache that another version
 * made, and nothing is written here, so any Node and a read-only install both work.
 */
function loadBundle() {
  if (!existsSync(bundlePath)) {
    console.error("Error: icsd is not built\n  Run `npm run build` in its folder.");
    process.exit(1);
  }
  const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
  const script = new Script(readFileSync(bundlePath, "latin1"), { filename: bundlePath, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, bundlePath);
  return { program: bundle.exports, script, cachePath };
}

module.exports = { loadBundle };
