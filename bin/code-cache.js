// Keeps V8's bytecode for each bundle in the user's cache folder. Node's own compile cache is missing from Node 20, and
// holds only what the first run compiled.
//
// A file holds the bytecode, a label in JSON, and the label's offset. V8 runs damaged bytecode unchecked, and loading
// Node's checksums would take a tenth of a query. So a whole file is synced and sealed with a date that any write undoes.
const fs = require("node:fs");
const { basename, dirname, isAbsolute, join } = require("node:path");
const { Script } = require("node:vm");

/** Enough for the everyday bundles on several Nodes. */
const MOST_FILES = 48;
const FILE_NAME = /^[a-z-]+-[0-9a-f]+\.v8(\.\d+)?$/;
const OFFSET_BYTES = 4;
/** In seconds: the start of 2000, which every file system can hold. */
const SEAL = 946_684_800;

const user = process.getuid?.();

function cacheFolder() {
  const { XDG_CACHE_HOME = "", LOCALAPPDATA = "" } = process.env;
  const usual = () =>
    join(process.env.HOME ?? require("node:os").homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  const base = [XDG_CACHE_HOME, LOCALAPPDATA].find(isAbsolute) ?? usual();
  if (!isAbsolute(base)) throw new Error("the user has no home");
  return join(base, "icsd");
}

/** Whoever can write bytecode can run code beside the user's keys. Windows has no such modes, and private profiles. */
function checkPrivate({ uid, mode }) {
  if (user !== undefined && (uid !== user || mode & 0o022)) throw new Error("another user could write this");
}

/** Under sudo, HOME may still be the caller's, who could never use or remove what root made there. */
function makeFolder(path) {
  let nearest = path;
  while (!fs.existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  if (user === 0 && fs.statSync(nearest).uid !== user) throw new Error("this is another user's folder");
  fs.mkdirSync(path, { recursive: true, mode: 0o700 });
}

/** V8 itself compares only its version, its flags and the source's length, and crashes on another Node's bytecode. */
function keyOf(bundleStats) {
  const identity = ({ ino, size, mtimeMs, ctimeMs }) => [ino, size, mtimeMs, ctimeMs];
  const { version, platform, arch, execPath, execArgv, env } = process;
  const node = [version, platform, arch, identity(fs.statSync(execPath)), execArgv, env.NODE_OPTIONS];
  return JSON.stringify([node, identity(bundleStats)]);
}

/** Two keys may share a name, since the label holds the whole key. */
function fileName(bundle, key) {
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = (Math.imul(hash, 31) + key.charCodeAt(index)) >>> 0;
  return `${basename(bundle, ".js")}-${hash.toString(16)}.v8`;
}

function withFile(path, flags, work) {
  const descriptor = fs.openSync(path, flags, 0o600);
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function fill(bytes, descriptor) {
  for (let length = 0; length < bytes.length; ) {
    const count = fs.readSync(descriptor, bytes, length, bytes.length - length, length);
    if (count === 0) throw new Error("the file has shrunk");
    length += count;
  }
  return bytes;
}

/** Touching fresh memory costs a start more than reading does, so `room` is given back for the next file. */
function readBundle(path) {
  return withFile(path, "r", (descriptor) => {
    const stats = fs.fstatSync(descriptor);
    const room = Buffer.allocUnsafeSlow(2 * stats.size);
    return { source: fill(room.subarray(0, stats.size), descriptor).toString(), stats, room };
  });
}

function readEntry(path, key, room) {
  checkPrivate(fs.statSync(dirname(path)));
  const entry = withFile(path, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW, (descriptor) => {
    const stats = fs.fstatSync(descriptor);
    checkPrivate(stats);
    if (stats.mtimeMs !== SEAL * 1000) throw new Error("the cache has been written to");
    return fill(
      stats.size > room.length ? Buffer.allocUnsafeSlow(stats.size) : room.subarray(0, stats.size),
      descriptor,
    );
  });
  const offset = entry.readUInt32LE(entry.length - OFFSET_BYTES);
  const label = JSON.parse(entry.toString("utf8", offset, entry.length - OFFSET_BYTES));
  if (label.key !== key) throw new Error("the cache is of another Node or build");
  return { bytecode: entry.subarray(0, offset), uses: label.uses };
}

/** Renaming is atomic, so of several first runs the last one wins, and no reader sees half a file. */
function writeEntry(path, label, script) {
  const [folder, draft] = [dirname(path), `${path}.${Math.floor(Math.random() * 2 ** 48)}`];
  makeFolder(folder);
  checkPrivate(fs.statSync(folder));
  try {
    withFile(draft, "wx", (descriptor) => {
      const [bytecode, offset] = [script.createCachedData(), Buffer.alloc(OFFSET_BYTES)];
      offset.writeUInt32LE(bytecode.length);
      for (const part of [bytecode, JSON.stringify(label), offset]) fs.writeFileSync(descriptor, part);
      fs.fsyncSync(descriptor);
      fs.futimesSync(descriptor, Date.now() / 1000, SEAL);
    });
    fs.renameSync(draft, path);
  } finally {
    attempt(() => fs.unlinkSync(draft));
  }
  removeOldest(folder);
}

function removeOldest(folder) {
  const files = fs
    .readdirSync(folder)
    .filter((name) => FILE_NAME.test(name))
    .map((name) => ({ path: join(folder, name), used: fs.lstatSync(join(folder, name)).atimeMs }));
  for (const { path } of files.sort((a, b) => b.used - a.used).slice(MOST_FILES)) fs.unlinkSync(path);
}

/** The cache only saves time, so no fault of it may stop a command. */
function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Evaluates one of the build's bundles. `save` adds to its cache what V8 has compiled since, unless the cache has seen
 * the same use: the same description, and the same modules required from outside the bundle.
 */
function loadWithCache(filename) {
  const { source, stats, room } = readBundle(filename);
  const key = attempt(() => keyOf(stats));
  const path = key && attempt(() => join(cacheFolder(), fileName(filename, key)));
  const entry = path && attempt(() => readEntry(path, key, room));
  const script = new Script(source, { filename, cachedData: entry?.bytecode });
  const uses = entry && !script.cachedDataRejected ? entry.uses : [];

  const required = new Set();
  function requireAndNote(name) {
    required.add(name);
    return require(name);
  }
  const module = { exports: {} };
  script.runInThisContext()(module, Object.assign(requireAndNote, require), filename, dirname(filename));

  function save(description) {
    const use = [description, ...[...required].sort()].join(" ");
    if (path && !uses.includes(use)) attempt(() => writeEntry(path, { key, uses: [...uses, use] }, script));
  }
  return { exports: module.exports, save };
}

module.exports = { loadWithCache };
