import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { STORE_FORMAT } from "../../src/store/database/format.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const NEWER = STORE_FORMAT + 1;

const contentsOf = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .map((path) => [path, statSync(path).isFile() && readFileSync(path, "base64")]);

async function usedDevnet() {
  const terminal = openTerminal();
  await terminal.output("devnet init --block-time 5s --validators 1");
  await terminal.output("devnet advance");
  const height = async () => JSON.parse(await terminal.output("devnet status -o json")).height;
  return { ...terminal, height };
}

for (const line of ["comet unsafe-reset-all", "devnet init --overwrite"]) {
  for (const [whose, store] of [
    ["provider's", "data/icsd"],
    ["consumer's", "data/chains/1/data/icsd"],
  ] as const) {
    test(`${line} leaves a ${whose} store of a newer format, until it is deleted on purpose`, async () => {
      const { home, writeFile, failure, output, height } = await usedDevnet();
      writeFile(join(home, store, "FORMAT"), `${NEWER}\n`);
      const before = contentsOf(home);
      assert.deepEqual((await failure(line)).trimEnd().split("\n"), [
        `Error: the store in ${join(home, store)} has format ${NEWER}, and this icsd reads format ${STORE_FORMAT}`,
        "  A newer icsd wrote it. Upgrade icsd, or use another --home. Nothing was changed.",
        `  To give up its chains for good, delete ${home}/data and run this again. The only keys in it are those added on a consumer's home.`,
      ]);
      assert.deepEqual(contentsOf(home), before);

      rmSync(join(home, "data"), { recursive: true });
      await output(line);
      assert.equal(await height(), "1");
    });
  }

  test(`${line} clears a store whose mark is damaged`, async () => {
    const { writeFile, output, height } = await usedDevnet();
    writeFile("home/data/icsd/FORMAT", "\0\0");
    await output(line);
    assert.equal(await height(), "1");
  });
}
