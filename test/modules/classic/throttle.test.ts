import assert from "node:assert/strict";
import { test } from "node:test";
import { EquivocationProposal } from "#proto/ccv/legacy-proposals";
import { MsgSubmitConsumerDoubleVoting } from "#proto/ccv/provider-tx";
import { Infraction } from "#proto/cosmos/staking";
import { Query } from "#proto/icsd/classic";
import { toHex } from "../../../src/encoding/bytes.ts";
import { HOUR } from "../../../src/encoding/time.ts";
import { alice, bob, carol, dave, msg, olive } from "../../support/chains/chain.ts";
import { accusation, legacy, matured, oneConsumer, twoConsumers } from "../../support/chains/classic-chain.ts";
import { enact, submission } from "../../support/chains/governance.ts";
import { assign, remove, SPARE_KEYS, VALIDATORS } from "../../support/chains/provider-chain.ts";
import { undelegate } from "../../support/chains/staking-chain.ts";

const jailed = (chain) => VALIDATORS.filter((who) => chain.validator(who).jailed).map(({ name }) => name);
const nameOf = (bytes) => [...VALIDATORS, ...SPARE_KEYS].find((who) => who.consensus === toHex(bytes)).name;
const globalQueue = (chain) =>
  chain
    .query(Query.throttleState)
    .packets.map(({ globalEntry }) => `${globalEntry.consumerChainId} ${nameOf(globalEntry.providerValConsAddr)}`);
const chainQueue = (chain, chainId) =>
  chain
    .query(Query.throttledPackets, { chainId })
    .packetDataInstances.map(({ slashPacket }) => (slashPacket ? nameOf(slashPacket.validator.address) : "matured"));

/** Waits for the meter to come out of debt. */
function refill(chain) {
  const waiting = globalQueue(chain).length;
  for (let hours = 0; hours < 20 && globalQueue(chain).length === waiting; hours++) chain.block({ after: HOUR });
}

test("downtime jails without slashing, and the next block tells the consumer", () => {
  const chain = oneConsumer();
  assert.deepEqual(chain.hear("0", accusation(dave)), [{ result: Uint8Array.of(1) }]);
  assert.deepEqual([jailed(chain), chain.validator(dave).tokens, chain.sent], [["dave"], 100_000_000n, []]);
  assert.deepEqual(chain.violations(), []);
  chain.block();
  const [{ validatorUpdates, slashAcks }] = chain.sent;
  assert.deepEqual([validatorUpdates.map(({ power }) => power), slashAcks], [[0n], [dave.valcons]]);
});

test("requests wait for the meter in the order of their arrival, and a report waits behind its chain's requests", () => {
  const chain = twoConsumers();
  chain.send(alice, undelegate(alice, alice, 10));
  const change = chain.lastChange;
  const holders = () => chain.query(Query.holds).holds.filter(({ valsetUpdateId }) => valsetUpdateId === change);
  chain.hear("0", accusation(dave));
  chain.hear("1", accusation(carol), matured(change));
  chain.hear("0", accusation(bob), matured(change));
  assert.deepEqual(globalQueue(chain), ["quark-1 carol", "pion-1 bob"]);
  assert.deepEqual(chainQueue(chain, "pion-1"), ["bob", "matured"]);
  assert.deepEqual(chainQueue(chain, "1"), ["carol", "matured"]);
  assert.deepEqual([jailed(chain), holders().length, chain.violations()], [["dave"], 2, []]);

  refill(chain);
  assert.deepEqual([jailed(chain), globalQueue(chain)], [["carol", "dave"], ["pion-1 bob"]]);
  assert.deepEqual([chainQueue(chain, "quark-1"), holders().map(({ consumerId }) => consumerId)], [[], ["0"]]);
  refill(chain);
  assert.deepEqual([jailed(chain), holders(), chain.violations()], [["bob", "carol", "dave"], [], []]);
});

test("a report that is ahead of its chain's requests does not wait for the meter", () => {
  const chain = oneConsumer();
  chain.send(alice, undelegate(alice, alice, 10));
  const change = chain.lastChange;
  chain.hear("0", accusation(dave));
  chain.hear("0", matured(change), accusation(carol));
  assert.deepEqual(chainQueue(chain, "pion-1"), ["carol"]);
});

test("a key outlives its maturity while a request that names it waits", () => {
  const [chain, [old, current]] = [oneConsumer(), SPARE_KEYS];
  for (const key of [old, current]) chain.send(carol, assign(carol, key));
  chain.hear("0", accusation(dave), accusation(old), matured(chain.lastChange));
  assert.deepEqual([globalQueue(chain), chain.behind(old)], [["pion-1 carol"], "carol"]);
  refill(chain);
  assert.deepEqual([jailed(chain), chain.behind(old)], [["carol", "dave"], undefined]);
});

test("a stopped consumer's requests are dropped", () => {
  const chain = oneConsumer();
  chain.hear("0", accusation(dave), accusation(carol));
  chain.block({ txs: [chain.sign(olive, [remove()])], after: HOUR });
  assert.deepEqual([jailed(chain), globalQueue(chain), chain.violations()], [["dave"], [], []]);
});

test("a full queue takes no more", () => {
  const chain = oneConsumer({
    genesis: ({ classic }) => Object.assign(classic.params, { max_throttled_packets: "2" }),
  });
  chain.hear("0", accusation(dave));
  chain.hear("0", accusation(carol));
  assert.throws(() => chain.receive(chain.ctx, "0", matured(1n)), {
    message: /throttled packet data queue for chain pion-1 is too large: 2/,
  });
});

test("a request that names an unknown change gets an error, and is not queued", () => {
  const chain = oneConsumer();
  const [{ error }] = chain.hear("0", accusation(dave, Infraction.DOWNTIME, 999n));
  assert.deepEqual([error, jailed(chain)], ["ABCI code: 1: error handling packet: see events for details", []]);
});

const charge = (chain, who) =>
  legacy(EquivocationProposal, {
    equivocations: [{ height: chain.height, time: chain.time, power: 100n, consensusAddress: who.valcons }],
  });

test("a double sign only goes into the slash log, and an equivocation proposal acts on it", () => {
  const [chain, [key]] = [oneConsumer(), SPARE_KEYS];
  chain.send(dave, assign(dave, key));
  chain.hear("0", accusation(key, Infraction.DOUBLE_SIGN));
  assert.deepEqual(
    [chain.query(Query.slashLog).validators, jailed(chain), globalQueue(chain)],
    [[dave.valcons], [], []],
  );
  assert.equal(enact(chain, charge(chain, dave)), "");
  assert.deepEqual([jailed(chain), chain.validator(dave).tokens], [["dave"], 95_000_000n]);
  assert.equal(chain.ctx.conduct.isTombstoned(dave.consensus), true);
});

test("nobody is punished for a double sign that no consumer reported, or without a vote", () => {
  const chain = oneConsumer();
  assert.equal(
    chain.refusal(olive, submission({ messages: [charge(chain, dave)] })),
    `no equivocation record found for validator ${dave.valcons}: invalid proposal content`,
  );
  assert.equal(
    chain.refusal(olive, msg(MsgSubmitConsumerDoubleVoting, { submitter: olive.address, consumerId: "0" })),
    "a double sign on a consumer is punished by an equivocation proposal: not part of the classic protocol",
  );
});
