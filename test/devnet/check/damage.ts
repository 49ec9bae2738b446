import assert from "node:assert/strict";
import { mock } from "node:test";
import { checkNetwork } from "../../../src/devnet/check/index.ts";
import { StateStore } from "../../../src/store/state/store.ts";

/** Makes a block that ends with a wrong write, as a fault in a module would: the store hashes it like any other. */
export async function blockWith({ engine }, damage: (ctx) => void): Promise<void> {
  const [{ app }, { prepare }] = [engine.chain, StateStore.prototype];
  let context: unknown;
  mock.method(app, "finalizeBlock", (request) => app.current.finalizeBlock(request, (ctx) => (context = ctx)));
  mock.method(StateStore.prototype, "prepare", function (...given) {
    damage(context);
    return prepare.apply(this, given);
  });
  await engine.advance({ blocks: 1 }).finally(() => mock.restoreAll());
}

/** The faults that each broken rule finds, by the rule. The damage is undone afterwards. */
export async function findingsAfter({ network, devnet }, damage: () => Promise<void>) {
  await devnet.takeSnapshot({ name: "sound" });
  try {
    await damage();
    const broken = (await checkNetwork(network)).flatMap(({ rules }) => rules.filter(({ faults }) => faults.length));
    return Object.fromEntries(broken.map(({ rule, faults }) => [rule, faults]));
  } finally {
    await devnet.revert({ name: "sound" });
  }
}

/** The rules that a network is checked by. Each must hold. */
export async function soundRules({ network }): Promise<string[]> {
  const rules = (await checkNetwork(network)).flatMap(({ rules }) => rules);
  assert.deepEqual(
    rules.filter(({ faults }) => faults.length > 0),
    [],
  );
  return [...new Set(rules.map(({ rule }) => rule))].sort();
}
