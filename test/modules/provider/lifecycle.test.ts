import assert from "node:assert/strict";
import { test } from "node:test";
import { Query } from "#proto/ccv/provider-query";
import { MsgChangeRewardDenoms, MsgUpdateParams } from "#proto/ccv/provider-tx";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY, HOUR, MINUTE, SECOND, ZERO_TIME } from "../../../src/encoding/time.ts";
import { defaultParams } from "../../../src/modules/provider/params.ts";
import { enterPhase } from "../../../src/modules/provider/phases.ts";
import { state } from "../../../src/modules/provider/state.ts";
import { enqueue, takeDue } from "../../../src/modules/provider/time-queue.ts";
import { alice, bob, carol, dave, eventLines, msg, olive } from "../../support/chains/chain.ts";
import { enact, GOV } from "../../support/chains/governance.ts";
import * as on from "../../support/chains/provider-chain.ts";

const { ProviderChain, UNBONDING, create, initialization, optIn, optOut, remove, shaping, update } = on;
const WRONG_PHASE = "cannot perform action in the current phase of consumer chain";
const described = (chain) => chain.query(Query.queryConsumerChain, { consumerId: "0" });
const spawningAt = (spawnTime) => update({ initializationParameters: initialization({ spawnTime }) });

test("a consumer passes through the five phases, and keeps only its registration", () => {
  const chain = new ProviderChain();
  assert.equal(
    eventLines(chain.send(olive, create()).events).at(-1),
    `create_consumer module=provider consumer_id=0 consumer_chain_id=pion-1 consumer_name=Pion submitter_address=${olive.address} ` +
      `consumer_owner=${olive.address} consumer_phase=CONSUMER_PHASE_REGISTERED msg_index=0`,
  );
  chain.send(alice, optIn(alice, { consumerKey: on.keyJson(on.SPARE_KEYS[0]) }));
  const spawnTime = chain.time + HOUR;
  chain.send(olive, spawningAt(spawnTime));
  chain.block({ after: spawnTime - chain.time - 1n });
  assert.equal(chain.phase(), "INITIALIZED");
  chain.block({ after: 1n });
  assert.deepEqual([chain.phase(), chain.powers()], ["LAUNCHED", { spare1: 400n }]);
  assert.equal(chain.query(Query.queryConsumerGenesisTime, { consumerId: "0" }).genesisTime, spawnTime);

  chain.send(olive, remove());
  chain.block({ after: UNBONDING - 1n });
  assert.deepEqual([chain.phase(), chain.behind(on.SPARE_KEYS[0])], ["STOPPED", "alice"]);
  chain.block({ after: 1n });
  assert.deepEqual([chain.phase(), chain.behind(on.SPARE_KEYS[0]), chain.powers()], ["DELETED", undefined, {}]);
  assert.deepEqual([described(chain).metadata.name, described(chain).clientId], ["Pion", ""]);
  assert.deepEqual([chain.violations(), chain.logs], [[], []]);
});

test("a launch gives each side a client of the other", () => {
  const chain = new ProviderChain().launch([alice, bob]);
  const { params, provider } = chain.query(Query.queryConsumerGenesis, { consumerId: "0" }).genesisState;
  const ours = chain.ctx.ibc.clientState(described(chain).clientId);
  assert.deepEqual([ours.chainId, ours.trustingPeriod], ["pion-1", (20n * DAY * 66n) / 100n]);
  assert.deepEqual([provider.clientState.chainId, provider.clientState.unbondingPeriod], ["provider", UNBONDING]);
  assert.deepEqual([params.consumerId, provider.initialValSet.map(({ power }) => power)], ["0", [400n, 300n]]);
});

test("a launch that fails leaves nothing, says why, and waits for a new spawn time", () => {
  const inactiveOnly = new ProviderChain({ params: { max_provider_consensus_validators: "3" } });
  const renamed = new ProviderChain();
  renamed.send(olive, create({ initializationParameters: initialization({ spawnTime: renamed.time + MINUTE }) }));
  renamed.send(olive, update({ newChainId: "pion-2" }));
  renamed.send(alice, optIn(alice));
  renamed.block({ after: MINUTE });
  const failures = [
    [new ProviderChain().launch([]), /no validator has opted in and is allowed to validate it$/],
    [inactiveOnly.launch([dave], { powerShapingParameters: shaping({ allowInactiveVals: true }) }), /active set$/],
    [new ProviderChain().launch([alice], {}, { connectionId: "connection-7" }), /connection-7: connection not found$/],
    [renamed, /latest height revision number must match chain id revision number \(1 != 2\)/],
  ];
  for (const [chain, reason] of failures) {
    assert.match(chain.logs.join(), reason);
    assert.deepEqual([chain.phase(), described(chain).initParams.spawnTime], ["REGISTERED", ZERO_TIME]);
    assert.deepEqual([chain.powers(), described(chain).clientId, chain.violations()], [{}, "", []]);
  }
});

test("an owner may move or withdraw the spawn time until the launch", () => {
  const chain = new ProviderChain();
  chain.send(olive, create(), spawningAt(chain.time + HOUR), spawningAt(chain.time + DAY));
  assert.deepEqual(state.launchQueue.keys(chain.ctx), [chain.time - 5n * SECOND + DAY]);
  chain.send(olive, spawningAt(ZERO_TIME));
  assert.deepEqual([chain.phase(), state.launchQueue.keys(chain.ctx)], ["REGISTERED", []]);
});

test("a block takes at most 200 from a queue, in order, and the rest wait", () => {
  const { ctx } = new ProviderChain();
  const ids = Array.from({ length: 251 }, (_, id) => `${id}`);
  for (const id of ids) enqueue(ctx, state.launchQueue, BigInt(Math.floor(id / 125)), id);
  assert.deepEqual(takeDue(ctx, state.launchQueue, 1n), ids.slice(0, 200));
  assert.deepEqual(takeDue(ctx, state.launchQueue, 1n), ids.slice(200, 250));
});

test("each phase refuses what does not belong to it", () => {
  const chain = new ProviderChain().launch();
  chain.send(olive, create());
  const refusals = [
    [olive, remove({ consumerId: "1" }), `chain with consumer id: 1 has to be in its launched phase: ${WRONG_PHASE}`],
    [
      bob,
      optOut(bob, { consumerId: "1" }),
      `opting out of a consumer chain not yet launched, consumerId(1): ${WRONG_PHASE}`,
    ],
    [
      olive,
      update({ newChainId: "b-1" }),
      `cannot update chain id of a non-prelaunched chain: CONSUMER_PHASE_LAUNCHED: ${WRONG_PHASE}`,
    ],
    [bob, remove({ owner: bob.address }), `expected owner address ${olive.address}, got ${bob.address}: unauthorized`],
  ];
  for (const [signer, message, text] of refusals) assert.equal(chain.refusal(signer, message), text);
  assert.throws(() => enterPhase(chain.ctx, "0", 5), {
    message: `consumer 0 cannot go from CONSUMER_PHASE_LAUNCHED to CONSUMER_PHASE_DELETED: ${WRONG_PHASE}`,
  });
});

test("a registration's faults are named by their field", () => {
  const chain = new ProviderChain();
  const refusal = (fields) => chain.refusal(olive, create(fields));
  assert.equal(
    refusal({ metadata: { name: "é".repeat(26), description: "d", metadata: "m" } }),
    "Metadata: Name: name is too long; got: 52, max: 50: invalid consumer metadata: invalid create consumer message",
  );
  assert.equal(
    refusal({ initializationParameters: initialization({ consumerRedistributionFraction: "1.5" }) }),
    "InitializationParameters: ConsumerRedistributionFraction: param cannot be greater than 1, got 1.5: " +
      "invalid consumer initialization parameters: invalid create consumer message",
  );
  assert.equal(
    refusal({ chainId: "pion" }),
    "cannot set consumer initialization parameters: invalid initial height for consumer id (0): " +
      "chain ID (pion) doesn't match revision number (1): invalid consumer initialization parameters",
  );
});

test("changes reach a consumer's queue only at an epoch's end, as one packet", () => {
  const chain = new ProviderChain({ params: { blocks_per_epoch: "10" } }).launch([alice, bob]);
  chain.delegate(alice, 5_000_000);
  chain.send(bob, optOut(bob));
  chain.send(carol, optIn(carol));
  const { blocksUntilNextEpoch } = chain.query(Query.queryBlocksUntilNextEpoch);
  chain.blocks(Number(blocksUntilNextEpoch) - 1);
  assert.deepEqual(chain.pending(), []);
  chain.blocks(11);
  assert.deepEqual(chain.pending(), [{ alice: 405n, bob: 0n, carol: 200n }]);
});

test("consensus gets only the strongest validators", () => {
  const chain = new ProviderChain({ params: { max_provider_consensus_validators: "2" } });
  chain.delegate(dave, 250_000_000);
  assert.deepEqual(chain.sets[2], [
    { address: alice.consensus, power: 400n },
    { address: dave.consensus, power: 350n },
  ]);
  assert.equal(chain.ctx.activeStake.activeTokens(), 750_000_000n);
});

test("only governance makes a Top N chain, whose top validators cannot leave", () => {
  const chain = new ProviderChain().launch([dave]);
  const topN = { powerShapingParameters: shaping({ topN: 60 }) };
  assert.equal(
    chain.refusal(olive, update(topN)),
    "an update to a Top N chain can only be done if chain is owner is the gov module: invalid transform to Top N chain",
  );
  chain.send(olive, update({ newOwnerAddress: GOV }));
  assert.equal(enact(chain, update({ owner: GOV, ...topN })), "");
  assert.deepEqual(chain.powers(), { alice: 400n, bob: 300n, dave: 100n });
  assert.equal(
    chain.refusal(bob, optOut(bob)),
    "validator with power (300) cannot opt out from Top N chain with consumer id (0) because all validators " +
      "with at least 300 power have to validate: cannot opt out from a Top N chain",
  );
  assert.match(
    enact(chain, update({ owner: GOV, newOwnerAddress: olive.address })),
    /invalid transform to Opt In chain$/,
  );
  chain.delegate(alice, 900_000_000);
  assert.equal(chain.powers().bob, 300n, "it stays until it asks to leave");
  chain.send(bob, optOut(bob));
  assert.deepEqual(chain.powers(), { alice: 1300n, dave: 100n });
});

test("a running consumer's penalties change after an unbonding period, unless the change is taken back", () => {
  const chain = new ProviderChain().launch();
  const original = described(chain).infractionParameters;
  const harsher = { slashFraction: Dec.fromString("0.5"), jailDuration: DAY, tombstone: false };
  const change = (downtime) => chain.send(olive, update({ infractionParameters: { downtime } }));
  change(harsher);
  change(original.downtime);
  chain.block({ after: UNBONDING });
  change(harsher);
  chain.block({ after: UNBONDING - 1n });
  assert.deepEqual(described(chain).infractionParameters, original);
  chain.block({ after: 1n });
  assert.deepEqual(described(chain).infractionParameters, { ...original, downtime: harsher });
});

test("governance changes the parameters and the reward denoms", () => {
  const chain = new ProviderChain();
  const withEpoch = (blocksPerEpoch) =>
    msg(MsgUpdateParams, { authority: GOV, params: { ...defaultParams(), blocksPerEpoch } });
  const denoms = (fields) => msg(MsgChangeRewardDenoms, { authority: GOV, ...fields });
  assert.equal(enact(chain, withEpoch(0n)), "blocks per epoch is invalid: int must be positive");
  enact(
    chain,
    withEpoch(7n),
    denoms({ denomsToAdd: ["untrn", "uatom"] }),
    denoms({ denomsToRemove: ["untrn", "none"] }),
  );
  assert.equal(chain.query(Query.queryParams).params.blocksPerEpoch, 7n);
  assert.deepEqual(chain.query(Query.queryRegisteredConsumerRewardDenoms).denoms, ["uatom"]);
});

test("a page of consumers in one phase points at the next in that phase", () => {
  const chain = new ProviderChain();
  const later = create({ initializationParameters: initialization({ spawnTime: chain.time + DAY }) });
  chain.send(olive, create(), later, create(), later);
  const page = (key) => {
    const pagination = { key, offset: 0n, limit: 1n, countTotal: false, reverse: false };
    const reply = chain.query(Query.queryConsumerChains, { phase: 1, pagination });
    return [reply.chains[0].consumerId, reply.pagination.nextKey];
  };
  const [first, cursor] = page(new Uint8Array());
  assert.deepEqual([first, String.fromCharCode(cursor.at(-1)), page(cursor)[0]], ["0", "2", "2"]);
});
