import assert from "node:assert/strict";
import { test } from "node:test";
import { BondStatus, MsgCancelUnbondingDelegation } from "#proto/cosmos/staking";
import { Query } from "#proto/icsd/classic";
import { DAY, SECOND } from "../../../src/encoding/time.ts";
import { alice, bob, dave, FUNDS, msg, olive, stake } from "../../support/chains/chain.ts";
import { ClassicChain, matured, oneConsumer, twoConsumers } from "../../support/chains/classic-chain.ts";
import { assign, optIn, optOut, remove, SPARE_KEYS, shaping, UNBONDING } from "../../support/chains/provider-chain.ts";
import { balanceOf, redelegate, undelegate, validatorOf } from "../../support/chains/staking-chain.ts";

const [spare1, spare2, spare3] = SPARE_KEYS;
const holds = (chain) => chain.query(Query.holds).holds.map(({ consumerId }) => consumerId);

/** Alice unbonds too little to change her power. Gives the change that must mature. */
function unbond(chain) {
  chain.delegate(alice, 10);
  chain.send(olive, undelegate(olive, alice, 10));
  return chain.lastChange;
}
const isPaidOut = (chain) => balanceOf(chain, olive) === FUNDS;

test("every bonded validator secures a consumer, whatever its power shaping and the opt-ins say", () => {
  const powerShapingParameters = shaping({ denylist: [bob.valcons], validatorsPowerCap: 26, validatorSetCap: 1 });
  const chain = new ClassicChain().spawn("pion-1", { powerShapingParameters });
  chain.send(alice, optIn(alice));
  assert.deepEqual(chain.powers(), { alice: 400n, bob: 300n, carol: 200n, dave: 100n });
});

test("opting out is refused with the reason", () => {
  assert.equal(
    oneConsumer().refusal(dave, optOut(dave)),
    "every bonded validator secures every consumer, so none can opt out: not part of the classic protocol",
  );
});

test("a change is sent in the block that makes it, and a quiet block sends nothing", () => {
  const chain = oneConsumer();
  chain.delegate(dave, 1e6);
  chain.block();
  chain.delegate(dave, 1e6);
  assert.deepEqual(
    chain.sent.map(({ validatorUpdates }) => validatorUpdates.map(({ power }) => power)),
    [[101n], [102n]],
  );
});

test("an unbonding outlives the provider's period until every consumer has matured it", () => {
  const chain = twoConsumers();
  const change = unbond(chain);
  assert.deepEqual(chain.sent.at(-1).validatorUpdates, []);
  chain.block({ after: UNBONDING + DAY });
  chain.hear("1", matured(change));
  assert.deepEqual([isPaidOut(chain), holds(chain), chain.violations()], [false, ["0"], []]);
  chain.hear("0", matured(change));
  assert.deepEqual([isPaidOut(chain), holds(chain), chain.violations()], [true, [], []]);
});

test("an unbonding that has matured everywhere still waits for the provider's period", () => {
  const chain = oneConsumer();
  chain.hear("0", matured(unbond(chain)));
  assert.equal(isPaidOut(chain), false);
  chain.block({ after: UNBONDING });
  assert.equal(isPaidOut(chain), true);
});

test("a report on another change releases nothing", () => {
  const chain = oneConsumer();
  const change = unbond(chain);
  chain.hear("0", matured(change - 1n), matured(change + 1n));
  assert.deepEqual(holds(chain), ["0"]);
});

test("a consumer that launches after an unbonding began does not hold it", () => {
  const chain = new ClassicChain();
  chain.send(alice, undelegate(alice, alice, 10));
  assert.deepEqual(holds(chain.spawn()), []);
});

test("a redelegation and a validator's own unbonding are held too", () => {
  const chain = oneConsumer();
  chain.send(dave, redelegate(dave, dave, alice, 99_500_000));
  const [{ unbondingId: moved }] = chain.query(Query.holds).holds;
  const standing = () => [chain.ctx.staking.countHolds(moved), validatorOf(chain, dave).status];
  chain.block({ after: UNBONDING + DAY });
  assert.deepEqual(standing(), [1n, BondStatus.UNBONDING]);
  chain.hear("0", matured(chain.lastChange));
  chain.block();
  assert.deepEqual(standing(), [undefined, BondStatus.UNBONDED]);
});

test("the hold on a cancelled unbonding lapses without a fault", () => {
  const chain = oneConsumer();
  const change = unbond(chain);
  const entry = { delegatorAddress: olive.address, validatorAddress: alice.valoper, creationHeight: chain.height };
  chain.send(olive, msg(MsgCancelUnbondingDelegation, { ...entry, amount: stake(10) }));
  assert.deepEqual(chain.violations(), []);
  chain.hear("0", matured(change));
  assert.deepEqual([holds(chain), chain.logs], [[], []]);
});

test("after an export, the hold on a cancelled unbonding does not pass to the one that takes its id", () => {
  const chain = oneConsumer();
  const earlier = unbond(chain);
  const entry = { delegatorAddress: olive.address, validatorAddress: alice.valoper, creationHeight: chain.height };
  chain.send(olive, msg(MsgCancelUnbondingDelegation, { ...entry, amount: stake(10) }));
  const appState = chain.export();
  const copy = new ClassicChain({ appState, initialHeight: chain.height + 1n, time: chain.time, genesis() {} });
  copy.send(olive, undelegate(olive, alice, 10));
  const later = copy.lastChange;
  copy.block({ after: UNBONDING });
  copy.hear("0", matured(earlier));
  assert.equal(isPaidOut(copy), false);
  copy.hear("0", matured(later));
  assert.deepEqual([isPaidOut(copy), copy.violations()], [true, []]);
});

test("stopping a consumer deletes it at once, and releases its holds and no other's", () => {
  const chain = twoConsumers();
  unbond(chain);
  chain.block({ after: UNBONDING });
  chain.send(olive, remove());
  assert.deepEqual([chain.phase(), holds(chain), isPaidOut(chain)], ["DELETED", ["1"], false]);
  chain.send(olive, remove({ consumerId: "1" }));
  assert.deepEqual([isPaidOut(chain), chain.violations()], [true, []]);
});

test("a replaced key is pruned when its change matures, and not by the clock", () => {
  const chain = oneConsumer();
  const changes = SPARE_KEYS.map((key) => {
    chain.send(alice, assign(alice, key));
    return chain.lastChange;
  });
  const holders = () => [spare1, spare2, spare3].map((key) => chain.behind(key));
  chain.block({ after: UNBONDING + DAY });
  chain.hear("0", matured(changes[0]));
  assert.deepEqual([holders(), chain.violations()], [["alice", "alice", "alice"], []]);
  chain.hear("0", matured(changes[1]));
  assert.deepEqual([holders(), chain.violations()], [[undefined, "alice", "alice"], []]);
});

test("a key that a jailed validator replaces is pruned with the next change", () => {
  const chain = oneConsumer();
  chain.during((ctx) => ctx.staking.jail(dave.consensus));
  for (const key of [spare1, spare2]) chain.send(dave, assign(dave, key));
  chain.hear("0", matured(unbond(chain)));
  assert.equal(chain.behind(spare1), undefined);
});

const timeouts = (chain) => [...chain.app.blueprint.modules.find(({ name }) => name === "classic").upcoming(chain.ctx)];

test("a consumer whose channel does not open is removed just after the init timeout", () => {
  const chain = new ClassicChain().spawn();
  const deadline = chain.time + 7n * DAY;
  chain.send(alice, undelegate(alice, alice, 10));
  const description = "consumer 0 times out unless its channel opens";
  assert.deepEqual(timeouts(chain), [{ time: deadline + 1n, kind: "timeout", description }]);
  chain.block({ after: deadline - chain.time });
  assert.deepEqual([chain.phase(), holds(chain), chain.violations()], ["LAUNCHED", ["0"], []]);
  chain.block({ after: 1n });
  assert.deepEqual([chain.phase(), holds(chain), chain.violations()], ["DELETED", [], []]);
  assert.deepEqual(chain.logs, ["removed consumer 0 at its init timeout: it had until 2025-01-13T12:01:05Z"]);
});

test("a connected consumer that was sent nothing has no timeout", () => {
  const chain = oneConsumer();
  chain.block({ after: 100n * DAY });
  assert.deepEqual([chain.phase(), timeouts(chain)], ["LAUNCHED", []]);
});

test("a consumer is removed just after the VSC timeout of its oldest unanswered change", () => {
  const chain = twoConsumers();
  const change = unbond(chain);
  const deadline = chain.time + 35n * DAY;
  chain.delegate(bob, 1e6);
  assert.equal(timeouts(chain)[0].description, `consumer 0 times out unless change ${change} matures`);
  chain.block({ after: deadline - chain.time });
  assert.equal(chain.phase(), "LAUNCHED");
  chain.during((ctx) => chain.receive(ctx, "1", matured(change)), { after: 1n });
  assert.deepEqual([chain.phase("0"), chain.phase("1"), holds(chain)], ["DELETED", "LAUNCHED", []]);
  chain.block({ after: 5n * SECOND });
  assert.deepEqual([chain.phase("1"), chain.violations()], ["DELETED", []]);
});

test("the VSC timeout runs from when a change is sent, not from when it was made", () => {
  const chain = new ClassicChain().spawn();
  chain.delegate(bob, 1e6);
  chain.block({ after: 6n * DAY });
  assert.equal(timeouts(chain.connect())[0].time, chain.time + 35n * DAY + 1n);
});

test("a second consumer cannot launch under a chain id that runs", () => {
  const chain = oneConsumer().spawn();
  assert.equal(chain.phase("1"), "REGISTERED");
  assert.deepEqual(chain.logs, [
    "skipped the launch of consumer 1: cannot create client for existent consumer chain: pion-1: consumer chain already exists",
  ]);
});
