import assert from "node:assert/strict";
import { appendFileSync, cpSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { Level } from "level";
import { fromUtf8, toUtf8 } from "../../src/encoding/bytes.ts";
import { migrations } from "../../src/engine/migrations.ts";
import { Database } from "../../src/store/database/database.ts";
import { StoreDamage } from "../../src/store/database/errors.ts";
import { tryOpenLevel } from "../../src/store/database/level.ts";
import { listFolder } from "../../src/store/files/folder.ts";
import { readCheckedTables } from "../../src/store/files/notes.ts";
import { scratchFolder } from "../support/cli/terminal.ts";
import { diceFor } from "../support/fuzz/dice.ts";
import { changeByte, passAsChecked, storeContents, storeFiles } from "../support/store-files.ts";

const dice = diceFor("store files");
const open = async (store: string) => new Database(await tryOpenLevel(store, async () => migrations));
const fileOf = (store: string, name: RegExp) => storeFiles(store).findLast((path) => name.test(path));
const sizeOf = (path: string) => statSync(path).size;
const [TABLE, LOG, MANIFEST] = [/\.ldb$/, /\.log$/, /MANIFEST/];

function copyOf(store: string): string {
  const copy = scratchFolder();
  cpSync(store, copy, { recursive: true });
  return copy;
}

/** A write that takes most of a block of the log. */
function count(database: Database, number: number, durable = true): Promise<void> {
  database.set("count", toUtf8(`${number}`));
  database.set(`filler/${number}`, dice.bytes(30_000));
  return database.flush({ durable });
}

async function countIn(store: string): Promise<number> {
  const database = await open(store);
  try {
    return Number(fromUtf8(database.get("count")));
  } finally {
    await database.close();
  }
}

/** It has counted to 1 in a table, and on to 4 in its log. */
const sound = scratchFolder();
for (const numbers of [[1], [2, 3, 4]]) {
  const database = await open(sound);
  for (const number of numbers) await count(database, number);
  await database.close();
}

const damages: Record<string, [damage: (store: string) => void, message: RegExp]> = {
  "no CURRENT": [(store) => rmSync(join(store, "level/CURRENT")), /level\/CURRENT is missing$/],
  "an empty CURRENT": [(store) => truncateSync(join(store, "level/CURRENT")), /CURRENT names no manifest$/],
  "no manifest": [(store) => rmSync(fileOf(store, MANIFEST)), /MANIFEST-\d+, which CURRENT names, is missing$/],
  "a cut manifest": [(store) => cutBy(fileOf(store, MANIFEST), 1), /MANIFEST-\d+ is cut short$/],
  "a changed manifest": [(store) => changeByte(fileOf(store, MANIFEST), 60), /MANIFEST-\d+ fails its checksum/],
  "no table": [(store) => rmSync(fileOf(store, TABLE)), /\d+\.ldb is missing$/],
  "a cut table": [(store) => cutBy(fileOf(store, TABLE), 1), /\d+\.ldb has \d+ bytes, and had \d+$/],
  "a changed key": [(store) => changeText(fileOf(store, TABLE), "count"), /\.ldb fails its checksum after byte 0$/],
  "no log": [(store) => rmSync(fileOf(store, LOG)), /\d+\.log is missing$/],
  "an empty log": [(store) => truncateSync(fileOf(store, LOG)), /\.log has lost confirmed blocks after byte 0$/],
  "a cut log": [(store) => cutBy(fileOf(store, LOG), 1), /\.log has lost confirmed blocks after byte 60\d{3}$/],
  "a hole in the log": [
    (store) => changeByte(fileOf(store, LOG), 31_000),
    /\.log fails its checksum after byte 30\d+$/,
  ],
  "no LevelDB at all": [(store) => rmSync(join(store, "level"), { recursive: true }), /CURRENT is missing$/],
  "no FORMAT": [(store) => rmSync(join(store, "FORMAT")), /FORMAT is missing$/],
  "an empty FORMAT": [(store) => truncateSync(join(store, "FORMAT")), /FORMAT holds no number$/],
};

const cutBy = (path: string, bytes: number) => truncateSync(path, sizeOf(path) - bytes);
const changeText = (path: string, text: string, after = 0) =>
  changeByte(path, readFileSync(path).indexOf(text) + after);

for (const [name, [damage, message]] of Object.entries(damages)) {
  test(`a store with ${name} is refused, and left as it is`, async () => {
    const store = copyOf(sound);
    damage(store);
    const before = storeContents(store);
    await assert.rejects(open(store), (error) => error instanceof StoreDamage && message.test(error.message));
    assert.deepEqual(storeContents(store), before);
  });
}

test("a change to any byte of a table's filters, index or footer is seen, but for the footer's padding", async () => {
  const store = copyOf(sound);
  const table = fileOf(store, TABLE);
  for (let fromEnd = 1; fromEnd < 250; fromEnd++) {
    if (fromEnd > 8 && fromEnd <= 40) continue;
    changeByte(table, sizeOf(table) - fromEnd);
    await assert.rejects(open(store), StoreDamage, `${fromEnd} from the end`);
    changeByte(table, sizeOf(table) - fromEnd);
  }
  assert.equal(await countIn(store), 4);
});

test("the remedy that an error gives brings back the blocks before the damage", async () => {
  const store = copyOf(sound);
  changeByte(fileOf(store, LOG), 31_000);
  const { hints } = await open(store).catch((error) => error);
  const [, log, bytes, mark] = /cut (\S+) to (\d+) bytes and delete (\S+)$/.exec(hints.at(-1));
  truncateSync(log, Number(bytes));
  rmSync(mark);
  assert.equal(await countIn(store), 2);
});

test("a sound store opens whatever has become of the mark", async () => {
  for (const harm of [rmSync, truncateSync, (path) => changeByte(path, sizeOf(path) - 7, 8)]) {
    const store = copyOf(sound);
    harm(join(store, "SYNCED"));
    assert.equal(await countIn(store), 4);
  }
});

test("with no mark, as in format 1, a changed last record is still not taken for a cut one", async () => {
  // The last fragment starts the log's third block. The first of these bytes is of its length.
  for (const at of [65_536 + 5, 65_536 + 100]) {
    const store = copyOf(sound);
    rmSync(join(store, "SYNCED"));
    changeByte(fileOf(store, LOG), at, 2);
    await assert.rejects(open(store), /\.log fails its checksum/);
  }
});

test("what a kill or a power cut leaves of unsynced writes is no damage, until a clean close has synced them", async () => {
  const store = copyOf(sound);
  const database = await open(store);
  await count(database, 5);
  await count(database, 6, false);
  const endings = [
    [() => {}, 6],
    [(log) => appendFileSync(log, Buffer.alloc(50_000)), 6],
    [(log) => cutBy(log, 10), 5],
    [(log) => changeByte(log, sizeOf(log) - 10), 5],
  ];
  for (const [end, expected] of endings) {
    const left = copyOf(store);
    end(fileOf(left, LOG));
    assert.equal(await countIn(left), expected);
  }
  await database.close();
  cutBy(fileOf(store, LOG), 10);
  await assert.rejects(open(store), /has lost confirmed blocks/);
});

test("a loss from the older of two logs is seen", async () => {
  const store = copyOf(sound);
  const [older, bytes] = [fileOf(store, LOG), readFileSync(fileOf(store, LOG))];
  const next = copyOf(sound);
  const database = await open(next);
  await count(database, 5);
  await database.close();
  // As a kill leaves it, when LevelDB has begun a new log and has yet to make a table of the last.
  cpSync(fileOf(next, LOG), join(store, "level", basename(fileOf(next, LOG))));
  cpSync(join(next, "SYNCED"), join(store, "SYNCED"));
  assert.equal(await countIn(copyOf(store)), 5);
  writeFileSync(older, bytes.subarray(0, 40_000));
  await assert.rejects(open(store), /the writes before level\/\d+\.log are lost$/);
});

test("a store whose making was cut short is made again", async () => {
  const store = scratchFolder();
  const level = new Level(join(store, "level"));
  await level.open();
  await level.close();
  const database = await open(store);
  await count(database, 1);
  await database.close();
  assert.equal(await countIn(store), 1);
});

/** A store all in tables, of which the newest has changed with no sign in its stamp. */
async function decayed(change: (table: string) => void): Promise<string> {
  const store = copyOf(sound);
  await countIn(store);
  change(fileOf(store, TABLE));
  passAsChecked(store);
  return store;
}

test("a value that decays fails its own checksum, and then nothing is read or written", async () => {
  const database = await open(await decayed((table) => changeText(table, "filler/3", 1000)));
  const message = /is damaged: the record filler\/\d fails its checksum$/;
  assert.throws(() => [2, 3, 4].map((number) => database.get(`filler/${number}`)), message);
  assert.throws(() => database.get("count"), message);
  await assert.rejects(count(database, 5), message);
  await assert.rejects(database.close(), message);
});

test("a key that decays is found by a full check, and by any opening ten minutes after the last", async (t) => {
  const store = await decayed((table) => changeText(table, "count"));
  const database = await open(store);
  await assert.rejects(database.verify(), /\.ldb fails its checksum/);
  await assert.rejects(database.close(), StoreDamage);
  t.mock.timers.enable({ apis: ["Date"], now: Date.now() + 600_000 });
  await assert.rejects(open(store), /\.ldb fails its checksum/);
});

test("a table that is changed while the store is open is seen", async (t) => {
  const store = copyOf(sound);
  t.mock.timers.enable({ apis: ["Date"], now: Date.now() });
  const database = await open(store);
  t.mock.timers.tick(250);
  assert.equal(fromUtf8(database.get("count")), "4");
  changeText(fileOf(store, TABLE), "count");
  t.mock.timers.tick(250);
  assert.throws(() => database.get("count"), /\.ldb fails its checksum/);
  await assert.rejects(database.close(), StoreDamage);
});

test("a key that decays under a server is found within a round of checks", async (t) => {
  const store = await decayed((table) => changeText(table, "count"));
  t.mock.timers.enable({ apis: ["Date"], now: Date.now() });
  const database = await open(store);
  const readFor = (looks: number) => {
    for (let look = 0; look < looks; look++) {
      t.mock.timers.tick(250);
      database.get("absent");
    }
  };
  readFor(10);
  t.mock.timers.tick(600_000);
  assert.throws(() => readFor(10), /\.ldb fails its checksum/);
  await assert.rejects(database.close(), StoreDamage);
});

test("a table that LevelDB has made counts as checked after a command, and not after a server", async (t) => {
  t.mock.timers.enable({ apis: ["Date"], now: Date.now() });
  async function uncheckedAfter(milliseconds: number): Promise<string[]> {
    const store = copyOf(sound);
    const database = await open(store);
    t.mock.timers.tick(milliseconds);
    await database.close();
    const { stamps } = readCheckedTables(store);
    return [...listFolder(store)].flatMap(([name, { stamp }]) => (TABLE.test(name) && !stamps.has(stamp) ? name : []));
  }
  assert.deepEqual(await uncheckedAfter(100), []);
  assert.equal((await uncheckedAfter(5000)).length, 1);
});
