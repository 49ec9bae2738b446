import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import * as feegrant from "#proto/cosmos/feegrant";
import { MsgVote } from "#proto/cosmos/gov";
import { consumerChain } from "../../src/app/consumer.ts";
import { democracyChain } from "../../src/app/democracy.ts";
import { standaloneChain } from "../../src/app/standalone.ts";
import { HOUR, SECOND } from "../../src/encoding/time.ts";
import { alice, bob, eventLines, FUNDS, msg, olive, person, stake, TestChain } from "../support/chains/chain.ts";
import { GaiaChain, mirroredGaia, outcome, pay, simulate } from "../support/chains/gaia-chain.ts";
import { moduleAccount } from "../support/chains/governance.ts";
import { mirror } from "../support/chains/mirror.ts";

const { AllowedMsgAllowance, BasicAllowance, PeriodicAllowance, Query } = feegrant;
const erin = person("erin");

const basic = (fields = {}) => msg(BasicAllowance, fields);
const periodic = (fields) => msg(PeriodicAllowance, { period: HOUR, periodSpendLimit: [stake(10_000)], ...fields });
const grant = (allowance, grantee = bob, granter = olive) =>
  msg(feegrant.MsgGrantAllowance, { granter: granter.address, grantee: grantee.address, allowance });
const revoke = (grantee = bob) =>
  msg(feegrant.MsgRevokeAllowance, { granter: olive.address, grantee: grantee.address });
const sponsored = (chain, message = pay(bob, alice), signer = bob) =>
  chain.deliver(signer, [message], { fee: { granter: olive.address } });
const grantsTo = (chain, { address }) => chain.query(Query.allowances, { grantee: address }).allowances;
const grantEvents = ({ events }) => events.map(({ type }) => type).filter((type) => type.endsWith("_feegrant"));
const refused = (code, reason) =>
  `${code} error escrowing funds: ${olive.address} does not allow to pay fees for ${bob.address}: ${reason}`;

test("a granter pays until the limit is spent, and the grant then ends", (t) => {
  const chain = mirroredGaia(t);
  assert.equal(outcome(sponsored(chain)), refused("sdk/38", "fee-grant not found: not found"));
  chain.send(olive, grant(basic({ spendLimit: [stake(10_000)] })));
  simulate(chain, chain.sign(bob, [pay(bob, alice)], { fee: { granter: olive.address } }));
  const before = chain.balanceOf(bob.account);
  assert.deepEqual(grantEvents(sponsored(chain)), ["use_feegrant", "update_feegrant"]);
  const { allowance } = chain.query(Query.allowance, { granter: olive.address, grantee: bob.address }).allowance;
  assert.deepEqual(BasicAllowance.decode(allowance.value).spendLimit, [stake(5000)]);
  const greedy = chain.deliver(bob, [pay(bob)], { fee: { granter: olive.address, amount: [stake(5001)] } });
  assert.equal(outcome(greedy), refused("feegrant/2", "basic allowance: fee limit exceeded"));
  assert.deepEqual(grantEvents(sponsored(chain)), ["revoke_feegrant", "use_feegrant"]);
  assert.deepEqual([chain.balanceOf(bob.account), chain.balanceOf(olive.account)], [before - 2n, FUNDS - 15_000n]);
  assert.deepEqual(grantsTo(chain, bob), []);
  assert.throws(
    () => chain.query(Query.allowance, { granter: olive.address, grantee: bob.address }),
    /code = Internal desc = fee-grant not found/,
  );
});

test("a grantee needs no coins, and no account beforehand", (t) => {
  const chain = mirroredGaia(t);
  chain.send(olive, grant(basic(), erin));
  const prune = msg(feegrant.MsgPruneAllowances, { pruner: erin.address });
  assert.ok(
    eventLines(sponsored(chain, prune, erin).events).includes(`prune_feegrant pruner=${erin.address} msg_index=0`),
  );
  assert.deepEqual(chain.violations(), []);
});

test("a periodic allowance refills each period, within its limit in all", (t) => {
  const chain = mirroredGaia(t);
  chain.send(olive, grant(periodic({ basic: { spendLimit: [stake(25_000)] } })));
  const codes = (count) => Array.from({ length: count }, () => sponsored(chain).code);
  const resetOf = () => PeriodicAllowance.decode(grantsTo(chain, bob)[0].allowance.value).periodReset;
  assert.deepEqual(codes(2), [0, 0]);
  assert.equal(outcome(sponsored(chain)), refused("feegrant/2", "period limit: fee limit exceeded"));
  const firstReset = resetOf();
  chain.block({ after: HOUR });
  assert.deepEqual([codes(3), resetOf()], [[0, 0, 2], firstReset + HOUR]);
  chain.block({ after: 5n * HOUR });
  assert.deepEqual([codes(2), grantsTo(chain, bob)], [[0, 38], []]);
});

test("an allowance for some messages pays for no others", (t) => {
  const chain = mirroredGaia(t);
  const allowedMessages = [MsgVote.typeUrl, MsgSend.typeUrl];
  chain.send(
    olive,
    grant(msg(AllowedMsgAllowance, { allowance: basic({ spendLimit: [stake(20_000)] }), allowedMessages })),
  );
  assert.equal(sponsored(chain).code, 0);
  const mixed = chain.deliver(bob, [pay(bob), grant(basic(), alice, bob)], { fee: { granter: olive.address } });
  assert.equal(
    outcome(mixed),
    refused("feegrant/7", "message does not exist in allowed messages: message not allowed"),
  );
  const { allowance } = AllowedMsgAllowance.decode(grantsTo(chain, bob)[0].allowance.value);
  assert.deepEqual(BasicAllowance.decode(allowance.value).spendLimit, [stake(15_000)]);
});

test("a grant holds at its expiration, and is gone by the end of the next block", (t) => {
  const chain = mirroredGaia(t);
  chain.send(olive, grant(basic({ expiration: chain.time + 10n * SECOND })));
  assert.deepEqual([sponsored(chain).code, grantsTo(chain, bob).length], [0, 1]);
  assert.equal(outcome(sponsored(chain)), refused("feegrant/3", "basic allowance: fee allowance expired"));
  assert.deepEqual(grantsTo(chain, bob), []);
});

test("as in the SDK, a revoked grant's expiration also ends the next grant between the same two", (t) => {
  const chain = mirroredGaia(t);
  chain.send(olive, grant(basic({ expiration: chain.time + HOUR })), revoke(), grant(basic()));
  assert.equal(grantsTo(chain, bob).length, 1);
  chain.block({
    after: 2n * HOUR,
    txs: [chain.sign(bob, [msg(feegrant.MsgPruneAllowances, { pruner: bob.address })])],
  });
  assert.deepEqual(grantsTo(chain, bob), []);
});

test("each fault of a grant gets the SDK's text", (t) => {
  const chain = mirroredGaia(t);
  chain.send(olive, grant(basic(), alice));
  const untrn = { denom: "untrn", amount: 1n };
  const blocked = { address: moduleAccount("wasm") };
  for (const [message, expected] of [
    [grant(basic(), olive), "cannot self-grant fee authorization: invalid address"],
    [grant(basic(), alice), "fee allowance already exists: invalid request"],
    [grant(basic(), blocked), `${blocked.address} is not allowed to receive funds: unauthorized`],
    [grant(basic({ spendLimit: [stake(0)] })), "send amount is invalid: 0stake: invalid coins"],
    [grant(basic({ expiration: -SECOND })), "expiration time cannot be negative: invalid duration"],
    [grant(basic({ expiration: SECOND })), "expiration is before current block time: invalid request"],
    [grant(periodic({ periodSpendLimit: [] })), "spend limit must be positive: invalid coins"],
    [
      grant(periodic({ basic: { spendLimit: [untrn] } })),
      "period spend limit has different currency than basic spend limit: invalid coins",
    ],
    [grant(periodic({ period: -SECOND })), "negative clock step: invalid duration"],
    [
      grant(msg(AllowedMsgAllowance, { allowance: basic() })),
      "allowed messages shouldn't be empty: allowed messages are empty",
    ],
    [grant(msg(AllowedMsgAllowance)), "allowance should not be empty: no allowance"],
    [revoke(olive), "addresses must be different: invalid address"],
    [revoke(), "fee-grant not found: not found"],
  ]) {
    assert.equal(chain.refusal(olive, message), expected);
  }
});

test("grants are listed by either party, and outlast an export unless they expire meanwhile", (t) => {
  const chain = mirroredGaia(t);
  chain.send(olive, grant(basic({ expiration: chain.time + HOUR })), grant(periodic({}), erin));
  chain.send(alice, grant(basic(), bob, alice));
  const page = chain.query(Query.allowancesByGranter, { granter: olive.address });
  assert.deepEqual([page.allowances.length, page.pagination.total, grantsTo(chain, bob).length], [2, 2n, 2]);

  const restart = (time) => new GaiaChain({ appState: chain.export(), time, initialHeight: chain.height + 1n });
  assert.deepEqual(restart(chain.time).export().feegrant, chain.export().feegrant);
  assert.deepEqual(
    grantsTo(restart(chain.time + HOUR), bob).map(({ granter }) => granter),
    [alice.address],
  );
});

test("the reference's consumers have fee grants, and its provider has none", (t) => {
  for (const { modules } of [consumerChain, democracyChain]) assert.ok(modules.some(({ name }) => name === "feegrant"));
  const blueprint = { ...standaloneChain, prefix: "cosmos" };
  const chain = new TestChain({ blueprint });
  chain.send(olive, grant(basic()));
  const tx = chain.sign(bob, [pay(bob)], { fee: { granter: olive.address, amount: [stake(7)] } });
  assert.ok(
    eventLines(chain.block({ txs: [tx] }).txResults[0].events).includes(`tx fee=7stake fee_payer=${olive.address}`),
  );

  mirror(t, process.env.PD);
  const provider = new TestChain();
  provider.block();
  assert.equal(
    outcome(provider.app.checkTx({ tx: provider.sign(olive, [grant(basic())]), type: 0 })),
    "sdk/2 unable to resolve type URL /cosmos.feegrant.v1beta1.MsgGrantAllowance: tx parse error",
  );
});
