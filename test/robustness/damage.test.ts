import assert from "node:assert/strict";
import { cpSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../support/cli/terminal.ts";
import { addressOf } from "../support/devnets/network.ts";
import { openRunningHome, payment } from "../support/devnets/running-home.ts";
import { diceFor } from "../support/fuzz/dice.ts";
import { changeByte, passAsChecked, storeContents, storeFiles } from "../support/store-files.ts";

const PLACES = 200;
const { home, run, output, send, failure } = await openRunningHome();
const store = join(home, "data/icsd");

const early = await send(payment("alice", 5));
await output("devnet snapshot mark");
await send(payment("alice", 7));
// Each opening moves the log into a table, so the last command must be one that writes.
await output(`tx ${payment("alice", 11)} -y`);

const sound = scratchFolder();
cpSync(store, sound, { recursive: true });

function restore(): void {
  rmSync(store, { recursive: true });
  cpSync(sound, store, { recursive: true });
}

const QUESTIONS = [
  `query bank balances ${addressOf("erin")}`,
  `query bank balances ${addressOf("erin")} --height ${early.height}`,
  `query tx ${early.txhash}`,
  "query provider consumer-validators 0",
  "devnet snapshots",
];

test(`a changed byte at each of ${PLACES} places gives the same answers, or an error that names it`, async (context) => {
  const dice = diceFor("damage");
  const answers = [];
  for (const line of QUESTIONS) answers.push(await output(line));
  assert.match(answers[0], /"23"/);

  restore();
  const files = storeFiles(store);
  const bulk = files.filter((path) => /\.(ldb|log)$/.test(path));
  assert.ok(files.every((path) => statSync(path).size > 0));
  let refusals = 0;
  for (let place = 0; place < PLACES; place++) {
    const path = dice.pick(dice.chance(0.7) ? bulk : files);
    const at = dice.below(statSync(path).size);
    const bits = 1 + dice.below(255);
    changeByte(path, at, bits);
    const [where, before] = [`byte ${at} of ${path}`, storeContents(store)];
    const { exitCode, stdout, stderr } = await run(QUESTIONS[0]);
    if (exitCode === 0) {
      const given = [stdout];
      for (const line of QUESTIONS.slice(1)) given.push(await output(line));
      assert.deepEqual(given, answers, where);
      restore();
    } else {
      refusals++;
      assert.match(stderr, /^Error: the store in \S+ (is damaged: .*\n {2}Restore the home|has format \d+)/, where);
      assert.deepEqual([stdout, storeContents(store)], ["", before], where);
      changeByte(path, at, bits);
    }
  }
  context.diagnostic(`${refusals} were refused`);
  assert.ok(refusals > PLACES / 2);
});

test("damage to a consumer's store fails the check, and the way out that the error gives works", async () => {
  restore();
  const guestStore = join(home, "consumers/0/data/icsd");
  const table = storeFiles(guestStore).find((path) => path.endsWith(".ldb"));
  // The checksum of its index, which only a check reads.
  changeByte(table, statSync(table).size - 49);
  passAsChecked(guestStore);
  assert.match(await failure("devnet check"), /is damaged: /);
  rmSync(join(guestStore, "CHECKED"));
  assert.match(await failure("devnet check"), /is damaged: level\/\d+\.ldb fails its checksum/);
  assert.match(await failure(`status --home ${home}/consumers/0`), /`icsd comet unsafe-reset-all`/);

  rmSync(join(store, "level/CURRENT"));
  await output("comet unsafe-reset-all");
  await output("devnet check");
});
