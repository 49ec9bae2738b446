import assert from "node:assert/strict";
import { test } from "node:test";
import { holdStore } from "../../src/engine/home-store.ts";
import { homeAt } from "../../src/home/home.ts";
import { onLongWait } from "../../src/store/database/turns.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const { home, run, output } = openTerminal();
await output("devnet init --block-time 5s --validators 1");

/** The stderr of a command that gets its turn only once its wait has grown long. Each look at the clock takes a second. */
async function afterLongWait(context, line: string): Promise<string> {
  const holder = await holdStore(homeAt(home));
  let now = Date.now();
  context.mock.method(Date, "now", () => (now += 1000));
  context.after(onLongWait(() => holder.close()));
  const { exitCode, stderr } = await run(line);
  assert.equal(exitCode, 0, stderr);
  return stderr;
}

test("a command that has long been waiting for another says so", async (context) => {
  assert.equal(await afterLongWait(context, "status"), `Waiting for another command to finish with ${home}\n`);
});

test("it is advice, which --quiet drops", async (context) => {
  assert.equal(await afterLongWait(context, "status --quiet"), "");
});
