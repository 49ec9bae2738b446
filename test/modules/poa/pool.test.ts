import assert from "node:assert/strict";
import { test } from "node:test";
import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import {
  MsgAcceptOwnership,
  MsgCleanupApplications,
  MsgTransferOwnership,
  Query,
  Validator,
  ValidatorState,
} from "#proto/icsd/poa";
import { validateAppState } from "../../../src/app/genesis.ts";
import { poaChain } from "../../../src/app/poa.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { poaModule } from "../../../src/modules/poa/index.ts";
import { DEFAULT_PARAMS } from "../../../src/modules/poa/params.ts";
import { state } from "../../../src/modules/poa/state.ts";
import { alice, bob, carol, dave, olive, stake } from "../../support/chains/chain.ts";
import {
  apply,
  approve,
  by,
  erin,
  frank,
  grant,
  kick,
  leave,
  PoaChain,
  poaGenesis,
  profileOf,
  revoke,
  setParams,
} from "../../support/chains/poa-chain.ts";

const { JOINING, ACTIVE, LEAVING, FORMER } = ValidatorState;
const monikers = (profiles) => profiles.map(({ description }) => description.moniker).sort();
const pastSet = (chain, height) => monikers(chain.query(Query.historicalInfo, { height }).hist.valset);

test("validators join and leave when the block ends", () => {
  const chain = new PoaChain();
  chain.send(erin, apply(erin));
  const { ctx } = chain;
  const standing = () =>
    [erin, dave].map((who) => [state.validators.get(ctx, who.operator).state, ctx.validators.lastPower(who.operator)]);
  for (const message of [approve(erin), kick(dave)]) ctx.router.run(message);
  assert.deepEqual(standing(), [
    [JOINING, 0n],
    [LEAVING, 1n],
  ]);
  poaModule.endBlock(ctx);
  assert.deepEqual(standing(), [
    [ACTIVE, 1n],
    [FORMER, 0n],
  ]);
});

test("consensus gets every member with equal power, and the whole set may change in a block", () => {
  const chain = new PoaChain();
  chain.admit(erin);
  chain.send(bob, leave(bob));
  assert.deepEqual(chain.signers(), ["alice", "carol", "dave", "erin"]);
  chain.send(frank, apply(frank));
  chain.send(olive, approve(frank), ...[alice, carol, dave, erin].map((who) => kick(who)));
  assert.deepEqual(chain.signers(), ["frank"]);
  assert.deepEqual(monikers(chain.query(Query.validators).validators.map(({ profile }) => profile)), ["frank"]);
  assert.throws(() => chain.member(bob), /validator cosmosvaloper\w+ has left the pool/);
});

test("validators and applications are found by either address, and a cleanup frees the keys", () => {
  const chain = new PoaChain();
  chain.send(erin, apply(erin));
  for (const form of ["valoper", "valcons"]) {
    assert.deepEqual(chain.query(Query.validator, { address: bob[form] }).validator.profile, profileOf(bob));
    assert.deepEqual(chain.query(Query.application, { address: erin[form] }).application, profileOf(erin));
  }
  chain.send(olive, by(olive, MsgCleanupApplications));
  chain.send(frank, apply(frank, erin));
  assert.deepEqual(chain.query(Query.applications).applications, [profileOf(frank, erin)]);
});

test("ownership moves only once the candidate accepts", () => {
  const chain = new PoaChain();
  chain.send(olive, by(olive, MsgTransferOwnership, { newOwner: erin.address }), kick(dave));
  assert.deepEqual(chain.query(Query.owner), { owner: olive.address, candidateOwner: erin.address });
  chain.send(erin, by(erin, MsgAcceptOwnership), kick(carol, erin));
  assert.deepEqual(chain.query(Query.owner), { owner: erin.address, candidateOwner: "" });
  assert.match(chain.refusal(olive, kick(bob)), /not the pool's owner$/);
});

test("a privilege lasts until it is removed or its holder leaves", () => {
  const chain = new PoaChain();
  chain.send(olive, grant("bridge", [alice, bob, dave]), grant("oracle", [bob]));
  chain.send(olive, revoke("bridge", [bob]), kick(dave));
  chain.admit(dave);
  const holders = chain.query(Query.validatorsByPrivilege, { privilege: "bridge" });
  assert.deepEqual(holders, { operatorAddresses: [alice.valoper], consensusAddresses: [alice.valcons] });
  assert.deepEqual(chain.member(bob).privileges, ["oracle"]);
});

test("a former validator and its key belong together for an unbonding time", () => {
  const chain = new PoaChain();
  chain.send(olive, kick(dave));
  assert.equal(chain.refusal(erin, apply(erin, dave)), `it belongs to ${dave.valoper}: consensus key is in use`);
  assert.equal(
    chain.refusal(dave, apply(dave, frank)),
    "apply with the old key, or after 2025-01-27T12:00:05Z: a former validator cannot change its consensus key yet",
  );
  chain.block({ after: 21n * DAY });
  chain.send(erin, apply(erin, dave));
  chain.send(dave, apply(dave, frank));
});

test("a validator that came back is not forgotten", () => {
  const chain = new PoaChain();
  chain.send(dave, leave(dave));
  chain.admit(dave);
  chain.block({ after: 22n * DAY });
  assert.deepEqual(chain.signers(), ["alice", "bob", "carol", "dave"]);
});

test("history holds the set that each block began with, and is pruned to the parameter", () => {
  const chain = new PoaChain();
  chain.send(olive, kick(dave));
  chain.send(olive, kick(carol));
  chain.send(olive, setParams({ historicalEntries: 3 }));
  assert.deepEqual(
    [1n, 2n, 3n, 4n].map((height) => pastSet(chain, height).length),
    [4, 4, 3, 2],
  );
  chain.block();
  assert.deepEqual(state.headers.keys(chain.ctx), [3n, 4n, 5n]);
  assert.deepEqual(state.terms.keys(chain.ctx), [3n, 4n]);
  assert.deepEqual(pastSet(chain, 3n), ["alice", "bob", "carol"]);
  for (const height of [2n, 6n, -1n])
    assert.throws(() => pastSet(chain, height), /historical info for height -?\d not found/);
  chain.send(olive, setParams({ historicalEntries: 0 }));
  chain.block();
  assert.deepEqual(state.headers.keys(chain.ctx), []);
});

test("a key is found while its validator is in one of the last ten entries", () => {
  const chain = new PoaChain();
  const keyOf = (who) => chain.query(Query.consensusKey, { consensusAddress: who.valcons }).consensusPubkey;
  chain.send(olive, kick(dave));
  chain.blocks(9);
  assert.deepEqual(
    [keyOf(alice), keyOf(dave)],
    [alice, dave].map((who) => profileOf(who).consensusPubkey),
  );
  chain.block();
  assert.throws(() => keyOf(dave), /is no validator's, nor was it lately/);
});

test("relayers and wallets get their answers from staking's queries", () => {
  const chain = new PoaChain();
  chain.send(olive, kick(dave), setParams({ unbondingTime: DAY }));
  assert.equal(chain.query(StakingQuery.params).params.unbondingTime, DAY);
  const withStatus = (status) => monikers(chain.query(StakingQuery.validators, { status }).validators);
  assert.deepEqual(withStatus("BOND_STATUS_BONDED"), ["alice", "bob", "carol"]);
  assert.deepEqual(withStatus("BOND_STATUS_UNBONDING"), ["dave"]);
  assert.equal(chain.query(StakingQuery.validator, { validatorAddr: bob.valoper }).validator.tokens, 1_000_000n);
});

test("a chain that starts from an export goes on as the exported one does", () => {
  const chain = new PoaChain().launch();
  chain.block({ txs: [chain.sign(erin, [apply(erin)], { fee: { amount: [stake(1001)] } })] });
  chain.send(olive, kick(dave), grant("bridge", [bob]), by(olive, MsgTransferOwnership, { newOwner: frank.address }));
  chain.blocks(102, { absent: [carol] });
  assert.equal(chain.member(carol).jailed, true);
  const appState = chain.export();
  validateAppState(poaChain, appState);
  const copy = new PoaChain({ appState, initialHeight: chain.height + 1n, time: chain.time + DAY });
  chain.block({ after: DAY });

  const lasting = (each) => {
    const { poa, distribution, bank } = each.export();
    return { ...poa, headers: poa.headers.slice(0, -1), bank, books: distribution.outstanding_rewards };
  };
  assert.deepEqual(lasting(copy), lasting(chain));
  assert.deepEqual(copy.signers(), ["alice", "bob"]);
  const jailTime = (each) =>
    each.export().slashing.signing_infos.map((info) => info.validator_signing_info.jailed_until);
  assert.deepEqual(jailTime(copy), jailTime(chain));
  copy.block({ after: 21n * DAY });
  assert.equal(copy.validator(dave), undefined);
});

test("an export may start over at height 1, without the old history", () => {
  const chain = new PoaChain();
  chain.send(olive, kick(dave));
  chain.blocks(3);
  const copy = new PoaChain({ appState: chain.export() });
  copy.admit(erin);
  assert.deepEqual(state.headers.keys(copy.ctx), [1n, 2n, 3n]);
  assert.deepEqual(pastSet(copy, 1n), ["alice", "bob", "carol"]);
});

const seat = (who, fields = {}) => Validator.create({ profile: profileOf(who), ...fields });
const BAD_POOLS = [
  [{ owner: "" }, "owner: address is empty"],
  [{ validators: [] }, "the pool has no validator that could sign a block"],
  [{ validators: [seat(alice, { jailed: true })] }, "the pool has no validator that could sign a block"],
  [{ validators: [seat(alice), seat(alice)] }, `validators has ${alice.valoper} twice`],
  [
    { validators: [seat(alice), seat(bob, { profile: profileOf(bob, alice) })] },
    `validators has the key of ${alice.valcons} twice`,
  ],
  [
    { validators: [seat(alice), seat(bob, { state: FORMER })] },
    "validators[1]: a former validator has a forget_time, and no other has",
  ],
  [{ applications: [profileOf(bob)] }, `applications: ${bob.valoper}: already a validator`],
  [{ params: { ...DEFAULT_PARAMS, maxValidators: 0 } }, "max_validators is 0, and the pool has 4: invalid parameters"],
];

for (const [index, [pool, reason]] of BAD_POOLS.entries()) {
  test(`no chain starts from bad pool ${index}: ${reason.replace(/cosmos\w+/, "one")}`, () => {
    assert.throws(() => new PoaChain({ appState: poaGenesis(pool) }), { message: `app_state.poa: ${reason}` });
  });
}

const put = (ctx, who, fields) =>
  state.validators.set(ctx, who.operator, { ...state.validators.get(ctx, who.operator), ...fields });
const DAMAGE = {
  "the pool is neither empty nor over its limit": (ctx) =>
    state.params.set(ctx, { ...DEFAULT_PARAMS, maxValidators: 3 }),
  "power goes to the active validators that are not jailed": (ctx) => put(ctx, bob, { jailed: true }),
  "a key leads to its one holder": (ctx) => state.validatorBySigner.set(ctx, bob.consensus, alice.operator),
  "every former validator is queued to be forgotten": (ctx) => put(ctx, bob, { state: FORMER, forgetTime: 1n }),
  "history follows the set": (ctx) => put(ctx, bob, { signing: false }),
};

for (const [name, rule] of Object.entries(poaModule.invariants)) {
  test(`damage breaks the rule that ${name}`, () => {
    const { ctx } = new PoaChain();
    DAMAGE[name](ctx);
    assert.equal([...rule(ctx)].length, 1);
  });
}
