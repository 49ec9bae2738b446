import assert from "node:assert/strict";
import { test } from "node:test";
import { ConsumerAdditionProposal, ConsumerRemovalProposal } from "#proto/ccv/legacy-proposals";
import { RequestQuery } from "#proto/tendermint/abci";
import { identityOf, loadBlueprint } from "../../../src/app/blueprints.ts";
import { defaultsOf } from "../../../src/app/genesis.ts";
import { addressCodecs } from "../../../src/crypto/address.ts";
import { fromHex, toHex } from "../../../src/encoding/bytes.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { genesis } from "../../../src/modules/provider/classic/genesis.ts";
import { invariants } from "../../../src/modules/provider/classic/invariants.ts";
import { state } from "../../../src/modules/provider/classic/state.ts";
import { state as provider } from "../../../src/modules/provider/state.ts";
import { alice, carol, dave, GENESIS_TIME } from "../../support/chains/chain.ts";
import { accusation, ClassicChain, legacy, matured, oneConsumer } from "../../support/chains/classic-chain.ts";
import { enact } from "../../support/chains/governance.ts";
import { assign, initialization, SPARE_KEYS } from "../../support/chains/provider-chain.ts";
import { undelegate } from "../../support/chains/staking-chain.ts";

/** Something of everything that the module keeps. Consumer 2 has no channel yet. */
function midLife() {
  const [chain, later, hash] = [oneConsumer(), GENESIS_TIME + 90n * DAY, Uint8Array.of(1)];
  const start = initialization({ spawnTime: later, genesisHash: hash, binaryHash: hash });
  const addition = legacy(ConsumerAdditionProposal, { ...start, chainId: "muon-1" });
  enact(chain, addition, legacy(ConsumerRemovalProposal, { chainId: "pion-1", stopTime: later }));
  chain.spawn("quark-1").send(alice, undelegate(alice, alice, 10));
  for (const key of SPARE_KEYS) chain.send(alice, assign(alice, key));
  chain.hear("0", accusation(dave), accusation(carol), matured(chain.lastChange));
  chain.block();
  return chain;
}

test("a genesis shows by its sections that a chain is classic", async () => {
  for (const kind of ["classic-provider", "classic-consumer", "classic-democracy", "provider", "consumer"]) {
    assert.equal(identityOf(defaultsOf(await loadBlueprint(kind))).kind, kind);
  }
  assert.throws(() => identityOf({ poa: {}, classic: {} }), {
    message: "app_state has both poa and classic, and the classic protocol needs stake",
  });
});

test("a chain that starts from an export has the same classic store, byte for byte", () => {
  const chain = midLife();
  const appState = chain.export();
  chain.block();
  const copy = new ClassicChain({ appState, initialHeight: chain.height, time: chain.time, genesis() {} });
  const dump = ({ app }, prefix) =>
    toHex(app.query(RequestQuery.create({ path: "/store/classic/subspace", data: fromHex(prefix) })).value);
  for (const [name, { prefix }] of Object.entries(state)) {
    assert.equal(dump(chain, prefix) === "", name === "stopped", name);
    assert.equal(dump(copy, prefix), dump(chain, prefix), name);
  }
  assert.deepEqual(copy.violations(), []);
});

test("a faulty genesis is refused with the reason", () => {
  const sound = midLife().export().classic;
  const [packet] = sound.queued_packets;
  const faults = [
    [{ params: { ...sound.params, init_timeout_period: "0s" } }, "params.init_timeout_period must be positive"],
    [{ params: { ...sound.params, vsc_timeout_period: "-1s" } }, "params.vsc_timeout_period must be positive"],
    [{ params: { ...sound.params, max_throttled_packets: "0" } }, "params.max_throttled_packets must be positive"],
    [{ holds: [{}] }, "consumer id cannot be blank: invalid consumer id"],
    [{ queued_packets: [packet, packet] }, "packet 2 of consumer 0 is queued twice"],
    [{ queued_packets: [{ ...packet, data: {} }] }, "packet 2 of consumer 0 has no data"],
  ];
  for (const [changes, message] of faults) {
    assert.throws(() => genesis.validate({ ...sound, ...changes }, addressCodecs("cosmos")), { message });
  }
});

test("each invariant holds in mid-life, and notices its own kind of damage", () => {
  const chain = midLife();
  const damage = {
    "every bonded validator secures every consumer": (ctx) => provider.consumerSet.delete(ctx, ["0", carol.consensus]),
    "staking counts each hold": (ctx) => ctx.staking.releaseUnbonding(1n),
    "every hold can end": (ctx) => state.unanswered.clear(ctx),
    "the throttle queues agree": (ctx) => state.globalQueue.clear(ctx),
    "nothing waits for a consumer that does not run": (ctx) => state.initDeadline.set(ctx, "1", 0n),
  };
  for (const [name, rule] of Object.entries(invariants)) {
    const { ctx } = chain;
    assert.deepEqual([...rule(ctx)], [], name);
    damage[name](ctx);
    assert.notDeepEqual([...rule(ctx)], [], name);
  }
});
