import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Level } from "level";
import { projectRoot } from "../../scripts/command-files.ts";
import { migrations } from "../../src/engine/migrations.ts";
import { keysUnder } from "../../src/store/database/backend.ts";
import { STORE_FORMAT } from "../../src/store/database/format.ts";
import { tryOpenLevel } from "../../src/store/database/level.ts";
import { scratchFolder } from "../support/cli/terminal.ts";
import { changeByte, storeContents, storeFiles } from "../support/store-files.ts";

const STORES = ["home/data/icsd", "home/data/chains/0/data/icsd"];

function releasedStore(path = STORES[0]): string {
  const folder = scratchFolder();
  execFileSync("tar", ["-xzf", join(projectRoot, "test/fixtures/homes/0.1.0.tar.gz"), "-C", folder]);
  return join(folder, path);
}

/** All records of a store of format 1, once these are added. */
async function plainRecords(store: string, added = []) {
  const level = new Level(join(store, "level"), { valueEncoding: "buffer" });
  for (const [key, value] of added) await level.put(key, value);
  const records = await level.iterator().all();
  await level.close();
  return records;
}

/** The first step as it is, and later ones doing nothing, since they may rewrite records. */
const onlyChecksums = (step = migrations[2]) => ({
  ...Object.fromEntries(Object.keys(migrations).map((format) => [format, async () => ({ writes: new Map() })])),
  2: step,
});

async function migratedRecords(store: string, steps = onlyChecksums()) {
  const backend = await tryOpenLevel(store, async () => steps);
  const records = [];
  for await (const record of backend.scan(keysUnder(""))) records.push(record);
  await backend.close();
  return records;
}

test("a step leads to each format", () => {
  const formats = Array.from({ length: STORE_FORMAT - 1 }, (_, at) => `${at + 2}`);
  assert.deepEqual(Object.keys(migrations), formats);
});

for (const path of STORES) {
  test(`adding checksums keeps every record of ${path}, history and snapshots too`, async () => {
    const expected = await plainRecords(releasedStore(path));
    for (const prefix of ["state/", "undo/", "engine/", "snapshot/"]) {
      assert.ok(expected.filter(([key]) => key.startsWith(prefix)).length > 1, prefix);
    }
    const store = releasedStore(path);
    assert.deepEqual(await migratedRecords(store), expected);
    assert.equal(readFileSync(join(store, "FORMAT"), "utf8"), `${STORE_FORMAT}\n`);

    writeFileSync(join(store, "FORMAT"), "1\n");
    assert.deepEqual(await migratedRecords(store, {}), expected, "no step runs twice, whatever FORMAT says");
  });
}

test("a migration that dies before each of its writes goes on from there", async () => {
  const store = releasedStore();
  const ballast = ["a", "f", "t"].map((key) => [key, Buffer.alloc(4 * 2 ** 20, key)]);
  const expected = await plainRecords(store, ballast);
  for (const partsBeforeDeath of [0, 1, 1, 1]) {
    let parts = 0;
    const dying = (...args) => (parts++ < partsBeforeDeath ? migrations[2](...args) : assert.fail("killed"));
    await assert.rejects(migratedRecords(store, onlyChecksums(dying)), /killed/);
  }
  assert.deepEqual(await migratedRecords(store), expected);
});

test("a damaged store of format 1 is not given checksums", async () => {
  const store = releasedStore();
  changeByte(
    storeFiles(store).find((path) => path.endsWith(".ldb")),
    5000,
  );
  const before = storeContents(store);
  await assert.rejects(migratedRecords(store), /is damaged: level\/000037\.ldb fails its checksum/);
  assert.deepEqual(storeContents(store), before);
});
