const { closeSync, existsSync, openSync, readSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const dist = join(__dirname, "../dist");
const entry = "./main.js";

// Touching fresh memory costs a start more than reading does, so all files pass through one buffer.
let room = Buffer.allocUnsafeSlow(2 ** 21);

/** The bytes last only until the next call. */
function read(path) {
  const descriptor = openSync(path, "r");
  try {
    for (let length = 0; ; ) {
      if (length === room.length) room = Buffer.concat([room], 2 * length);
      const count = readSync(descriptor, room, length, room.length - length, length);
      if (count === 0) return room.subarray(0, length);
      length += count;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** V8 ignores bytecode that another version made, and nothing is written, so any Node and a read-only install work. */
function readScript(filename, bytecode) {
  const source = read(filename).toString("latin1");
  return new Script(source, { filename, cachedData: bytecode && existsSync(bytecode) ? read(bytecode) : undefined });
}

/** Any pack runs any command: a chunk that it lacks is read from its own file. See scripts/bundle. */
function loadProgram(pack) {
  if (!existsSync(join(dist, "chunks", entry))) {
    console.error("Error: icsd is not built\n  Run `npm run build` in its folder.");
    process.exit(1);
  }
  const scripts = new Map();
  const modules = new Map();
  /** By a chunk's name: its function, or the name of a further pack that has it. */
  const packed = Object.create(null);
  const isChunk = (name) => name.startsWith("./");

  function unpack(name) {
    const path = join(dist, "packs", name);
    scripts.set(name, readScript(`${path}.js`, `${path}.cache`));
    Object.assign(packed, scripts.get(name).runInThisContext());
  }

  function load(name) {
    if (!isChunk(name)) return require(name);
    if (!modules.has(name)) {
      if (typeof packed[name] === "string") unpack(packed[name]);
      const chunk = packed[name] ?? readScript(join(dist, "chunks", name)).runInThisContext();
      modules.set(name, chunk(load, loadLazily, require, __filename));
    }
    return modules.get(name);
  }

  async function loadLazily(name) {
    return isChunk(name) ? load(name) : { default: load(name), ...load(name) };
  }

  if (pack) unpack(pack);
  return { program: load(entry), modules, scripts };
}

module.exports = { loadProgram };
