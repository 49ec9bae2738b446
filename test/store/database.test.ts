import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { Level } from "level";
import { fromUtf8, toUtf8 } from "../../src/encoding/bytes.ts";
import { keysUnder } from "../../src/store/database/backend.ts";
import { Database } from "../../src/store/database/database.ts";
import { STORE_FORMAT } from "../../src/store/database/format.ts";
import { tryOpenLevel } from "../../src/store/database/level.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { MOST_UNMERGED } from "../../src/store/database/merging.ts";
import { onLongWait, waitForTurn } from "../../src/store/database/turns.ts";
import { isTable, listFolder } from "../../src/store/files/folder.ts";

function scratch(t) {
  const directory = mkdtempSync(join(tmpdir(), "icsd-store-"));
  t.after(() => rmSync(directory, { recursive: true }));
  return directory;
}

async function contents(database, prefix = "key/") {
  const found = {};
  for await (const [key, value] of database.scan(keysUnder(prefix))) found[key.slice(prefix.length)] = fromUtf8(value);
  return found;
}

function write(database, values) {
  for (const [key, value] of Object.entries(values))
    database.set(`key/${key}`, value === null ? undefined : toUtf8(value));
  return database.flush();
}

test("what was flushed outlasts the process, and what was only staged does not", async (t) => {
  const directory = scratch(t);
  const first = new Database(await tryOpenLevel(directory));
  const writing = write(first, { a: "1", empty: "" });
  assert.equal(fromUtf8(first.get("key/a")), "1");
  await writing;
  first.set("key/b", toUtf8("2"));
  await first.close();

  const second = new Database(await tryOpenLevel(directory));
  assert.deepEqual(await contents(second), { a: "1", empty: "" });
  await second.close();
});

test("a second opener waits for its turn", async (t) => {
  const directory = scratch(t);
  const holder = await tryOpenLevel(directory);
  assert.equal(await tryOpenLevel(directory), undefined);
  const next = waitForTurn(() => tryOpenLevel(directory));
  await holder.close();
  await (await next).close();
});

test("a wait is told of once, when it has grown long", async (t) => {
  t.mock.timers.enable({ apis: ["Date"] });
  const toldAt = [];
  t.after(onLongWait(() => toldAt.push(Date.now())));
  await waitForTurn(async () => {
    t.mock.timers.tick(1000);
    return Date.now() > 6000 || undefined;
  });
  assert.deepEqual(toldAt, [3000]);
});

for (const reason of ["No locks available", "Operation not supported", "Function not implemented"]) {
  test(`a file system that answers a lock with "${reason}" is named, and not waited for`, async (t) => {
    const directory = scratch(t);
    const refusal = new Error(`IO error: lock ${directory}/level/LOCK: ${reason}`);
    t.mock.method(Level.prototype, "_open", () => Promise.reject(Object.assign(refusal, { code: "LEVEL_LOCKED" })));
    await assert.rejects(tryOpenLevel(directory), {
      message: `cannot lock the store in ${directory}: ${reason}`,
      hints: [
        "Its file system gives no locks, as some network mounts and shared folders do not.",
        "Move the home to a local disk, and name it with --home.",
      ],
    });
  });
}

test("a store of a newer format is refused, untouched", async (t) => {
  const directory = scratch(t);
  writeFileSync(join(directory, "FORMAT"), "99\n");
  const message = `the store in ${directory} has format 99, and this icsd reads format ${STORE_FORMAT}`;
  await assert.rejects(tryOpenLevel(directory), { message });
  assert.deepEqual(readdirSync(directory), ["FORMAT"]);
});

test("after a failed write no later batch is written", async () => {
  const backend = memoryBackend();
  let full = true;
  const failing = (batch) => (full ? Promise.reject(new Error("no space")) : backend.write(batch));
  const database = new Database({ ...backend, write: failing });
  await assert.rejects(write(database, { a: "1" }), { message: "no space" });
  full = false;
  await assert.rejects(write(database, { b: "2" }), { message: "no space" });
  assert.deepEqual(await contents(database), {});
});

test("snapshots can be visited in any order, again and again", async () => {
  const database = new Database(memoryBackend());
  await write(database, { a: "1", b: "" });
  await database.takeSnapshot({ name: "early", note: "" });
  await write(database, { a: "2", b: null, c: "2" });
  await database.takeSnapshot({ name: "late", note: "" });
  const states = { early: { a: "1", b: "" }, late: { a: "2", c: "2" } };
  for (const name of ["early", "late", "late", "early"]) {
    await write(database, { a: null, d: "stray" });
    await database.revertToSnapshot(name);
    assert.deepEqual(await contents(database), states[name]);
  }
});

test("a snapshot holds only what differs from it, and nothing once it is dropped", async () => {
  const database = new Database(memoryBackend());
  const saved = async () => Object.keys(await contents(database, "snapshot/")).length - 1;
  await write(database, { a: "1", b: "1" });
  await database.takeSnapshot({ name: "one", note: "" });
  await write(database, { a: "2", passing: "1" });
  await write(database, { a: "3", passing: null });
  assert.equal(await saved(), 1);
  await database.dropSnapshot("one");
  assert.deepEqual([await saved(), database.snapshots()], [0, []]);
});

test("the tables of many short commands do not pile up in a large store", async (t) => {
  const directory = scratch(t);
  async function write(keys: readonly string[], bytes: number): Promise<void> {
    const database = new Database(await tryOpenLevel(directory, async () => ({})));
    for (const key of keys) database.set(key, randomBytes(bytes));
    await database.flush({ durable: false });
    await database.close();
  }
  const many = Array.from({ length: 6000 }, (_, index) => `key/${index}`);
  await write(many, 2000);
  for (let command = 0; command < 2 * MOST_UNMERGED; command++) await write(["a", "z"], 1);
  const small = [...listFolder(directory)].filter(([name, { size }]) => isTable(name) && size < 1000);
  assert.ok(small.length <= MOST_UNMERGED, `${small.length} tables wait`);
});
