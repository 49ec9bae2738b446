import assert from "node:assert/strict";
import { test } from "node:test";
import { walks } from "./player/recordings.ts";
import { playWalk } from "./player/walk.ts";

/** For each message that was sent alone, the median of icsd's gas over the daemon's. */
function gasSummary(gas): string {
  const kinds = [...new Set(gas.map(([kind]) => kind))].filter((kind) => !kind.includes("+")).sort();
  const medians = kinds.map((kind) => {
    const ratios = gas.flatMap(([other, ratio]) => (other === kind ? ratio : [])).sort((a, b) => a - b);
    return `${kind} ${ratios[ratios.length >> 1].toFixed(2)}`;
  });
  return `gas over the daemon's: ${medians.join(", ")}`;
}

for (const { name, env, read } of walks()) {
  test(`every block of ${name} ends as it did in the daemon`, async (context) => {
    const { problems, gas } = await playWalk(read(), env);
    assert.deepEqual(problems, []);
    context.diagnostic(gasSummary(gas));
  });
}

test("the player notices a write that the app did not make", async () => {
  const [{ env, read }] = walks();
  const [start, block] = read();
  block.expect.provider_writes.ff01 = "01";
  const { problems } = await playWalk([start, block], env);
  assert.match(problems.join(), /^height 1: provider store, prefix 255, key ff01/);
});
