const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const dist = join(__dirname, "../dist");
const entry = "./main.js";

const readScript = (filename, cachedData) => new Script(readFileSync(filename, "latin1"), { filename, cachedData });

/** V8 ignores bytecode that another version made, and nothing is written, so any Node and a read-only install work. */
function readPack(name) {
  const path = join(dist, "packs", name);
  if (!existsSync(`${path}.js`)) return undefined;
  const cachedData = existsSync(`${path}.cache`) ? readFileSync(`${path}.cache`) : undefined;
  return readScript(`${path}.js`, cachedData);
}

/** Any pack runs any command: a chunk that it lacks is read from its own file. See scripts/bundle. */
function loadProgram(pack) {
  if (!existsSync(join(dist, "chunks", entry))) {
    console.error("Error: icsd is not built\n  Run `npm run build` in its folder.");
    process.exit(1);
  }
  const script = readPack(pack);
  const packed = script?.runInThisContext() ?? {};
  const modules = new Map();
  const isChunk = (name) => name.startsWith("./");

  function load(name) {
    if (!isChunk(name)) return require(name);
    if (!modules.has(name)) {
      const chunk = packed[name] ?? readScript(join(dist, "chunks", name)).runInThisContext();
      modules.set(name, chunk(load, loadLazily, require, __filename));
    }
    return modules.get(name);
  }

  async function loadLazily(name) {
    return isChunk(name) ? load(name) : { default: load(name), ...load(name) };
  }

  return { program: load(entry), modules, script };
}

module.exports = { loadProgram };
