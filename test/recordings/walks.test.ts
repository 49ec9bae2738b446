import assert from "node:assert/strict";
import { test } from "node:test";
import { walks } from "./player/recordings.ts";
import { playWalk } from "./player/walk.ts";

for (const { name, env, read } of walks()) {
  test(`every block of ${name} ends as it did in the daemon`, async () => {
    const { problems, gas } = await playWalk(read(), env);
    assert.deepEqual(problems, []);
    assert.deepEqual(
      gas.filter(([, ratio]) => ratio !== 1),
      [],
      "gas over the daemon's",
    );
  });
}

test("the player notices a write that the app did not make", async () => {
  const [{ env, read }] = walks();
  const [start, block] = read();
  block.expect.provider_writes.ff01 = "01";
  const { problems } = await playWalk([start, block], env);
  assert.match(problems.join(), /^height 1: provider store, prefix 255, key ff01/);
});
