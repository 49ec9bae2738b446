import assert from "node:assert/strict";
import { test } from "node:test";
import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import { MsgChangeRewardDenoms } from "#proto/ccv/provider-tx";
import { MsgWithdrawDelegatorReward } from "#proto/cosmos/distribution";
import { ProposalStatus, VoteOption } from "#proto/cosmos/gov";
import { MsgUnjail } from "#proto/cosmos/slashing";
import { Infraction } from "#proto/cosmos/staking";
import { moduleAddress } from "../../../src/crypto/address.ts";
import { fromHex } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY, MINUTE } from "../../../src/encoding/time.ts";
import { PacketResult } from "../../../src/modules/ccv/packets.ts";
import { poaModule } from "../../../src/modules/poa/index.ts";
import { receiveSlashRequest } from "../../../src/modules/provider/downtime.ts";
import { punishEquivocation } from "../../../src/modules/provider/equivocation.ts";
import { creditRewards, distributeRewards } from "../../../src/modules/provider/rewards.ts";
import { state as providerState } from "../../../src/modules/provider/state.ts";
import { alice, bob, carol, dave, FUNDS, msg, olive, stake } from "../../support/chains/chain.ts";
import { GOV, proposalOf, propose, vote } from "../../support/chains/governance.ts";
import { apply, approve, erin, kick, leave, PoaChain } from "../../support/chains/poa-chain.ts";
import { assign, optIn, optOut, SPARE_KEYS, shaping, update, VALIDATORS } from "../../support/chains/provider-chain.ts";
import { doubleSign } from "../../support/chains/staking-chain.ts";

const [spare] = SPARE_KEYS;
const unjail = (who) => msg(MsgUnjail, { validatorAddr: who.valoper });
const withdraw = (who) =>
  msg(MsgWithdrawDelegatorReward, { delegatorAddress: who.address, validatorAddress: who.valoper });
const gain = (ctx, who) => ctx.bank.balance(who.account, "stake") - FUNDS;
const signTwice = (chain, ...people) =>
  chain.block({ misbehavior: people.map((who) => doubleSign(chain, who, { power: 1n })) });

test("a consumer launches with four, and has three from the epoch after a kick", () => {
  const chain = new PoaChain({ blocksPerEpoch: "10" }).launch();
  assert.deepEqual(chain.powers(), { alice: 1n, bob: 1n, carol: 1n, dave: 1n });
  assert.match(chain.refusal(alice, kick(dave, alice)), /not the pool's owner$/);
  chain.send(olive, kick(dave));
  assert.equal(chain.query(ProviderQuery.queryConsumerValidators, { consumerId: "0" }).validators.length, 4);
  chain.blocks(10 - Number(chain.height));
  assert.deepEqual(chain.powers(), { alice: 1n, bob: 1n, carol: 1n });
  assert.deepEqual(chain.pending(), [{ dave: 0n }]);
});

test("opting, keys and power shaping work as they do on stake", () => {
  const chain = new PoaChain().launch();
  chain.send(bob, assign(bob, spare));
  chain.send(carol, optOut(carol));
  chain.send(olive, update({ powerShapingParameters: shaping({ denylist: [dave.valcons] }) }));
  assert.deepEqual(chain.powers(), { alice: 1n, spare1: 1n });
  chain.send(olive, update({ powerShapingParameters: shaping({ validatorSetCap: 1, prioritylist: [dave.valcons] }) }));
  assert.deepEqual(chain.powers(), { dave: 1n });
  assert.equal(chain.refusal(erin, optIn(erin)), "validator does not exist");
});

test("a consumer key stays a former validator's for an unbonding time", () => {
  const chain = new PoaChain().launch();
  chain.send(dave, assign(dave, spare), leave(dave));
  chain.send(erin, apply(erin, spare));
  assert.match(chain.refusal(olive, approve(erin)), /in use as an assigned consumer chain key/);
  assert.equal(chain.behind(spare), "dave");
  chain.block({ after: 21n * DAY });
  assert.equal(chain.behind(spare), undefined);
  chain.send(olive, approve(erin));
});

test("downtime costs a term in jail, and no coins", () => {
  const chain = new PoaChain().launch();
  chain.blocks(100, { absent: [dave] });
  assert.deepEqual([chain.signers(), Object.keys(chain.powers()).sort()], Array(2).fill(["alice", "bob", "carol"]));
  assert.equal(chain.refusal(dave, unjail(dave)), "validator still jailed; cannot be unjailed");
  chain.block({ after: 10n * MINUTE });
  chain.send(dave, unjail(dave));
  assert.deepEqual([chain.signers().length, chain.powers().dave, gain(chain.ctx, dave)], [4, 1n, 0n]);
});

test("a consumer's word jails two of four, and then must wait", () => {
  const { ctx } = new PoaChain().launch();
  const report = (who) =>
    receiveSlashRequest(ctx, "0", {
      validator: { address: fromHex(who.consensus), power: 1n },
      valsetUpdateId: 1n,
      infraction: Infraction.DOWNTIME,
    });
  assert.deepEqual([bob, carol, dave].map(report), [PacketResult.HANDLED, PacketResult.HANDLED, PacketResult.BOUNCED]);
  assert.deepEqual(
    VALIDATORS.map((who) => ctx.validators.byOperator(who.operator).jailed),
    [false, true, true, false],
  );
});

test("a double sign bars the key for good", () => {
  const chain = new PoaChain();
  signTwice(chain, dave);
  assert.deepEqual(chain.signers(), ["alice", "bob", "carol"]);
  assert.equal(chain.refusal(dave, unjail(dave)), "validator still jailed; cannot be unjailed");
  chain.send(olive, kick(dave));
  chain.block({ after: 21n * DAY });
  assert.equal(chain.refusal(erin, apply(erin, dave)), `${dave.valcons}: consensus key is tombstoned`);
});

test("leaving is no escape from evidence", () => {
  const chain = new PoaChain();
  chain.send(dave, leave(dave));
  chain.send(dave, apply(dave));
  const { ctx } = chain;
  punishEquivocation(ctx, dave.consensus, { slashFraction: Dec.ONE, jailDuration: DAY, tombstone: true });
  assert.throws(() => ctx.router.run(approve(dave)), {
    code: 23,
    message: `${dave.valcons}: consensus key is tombstoned`,
  });
});

test("when all are jailed, one signs on until another can take over", () => {
  const chain = new PoaChain();
  signTwice(chain, ...VALIDATORS);
  const [last, ...others] = chain.signers();
  assert.deepEqual(others, []);
  assert.match(
    chain.refusal(olive, kick(VALIDATORS.find(({ name }) => name === last))),
    /the last validator cannot go$/,
  );
  chain.admit(erin);
  assert.deepEqual(chain.signers(), ["erin"]);
});

test("a kick and a jailing in one block leave somebody to sign", () => {
  const { ctx } = new PoaChain({ validators: [alice, bob] });
  ctx.router.run(kick(alice));
  ctx.validators.jail(bob.consensus);
  poaModule.endBlock(ctx);
  assert.deepEqual(
    ctx.validators.bonded().map(({ address }) => address),
    [bob.consensus],
  );
});

test("fees are shared equally, and one that has left is paid when it is forgotten", () => {
  const chain = new PoaChain();
  chain.block({ txs: [chain.sign(olive, [kick(dave)], { fee: { amount: [stake(1000)] } })] });
  chain.send(alice, withdraw(alice));
  chain.block({ after: 21n * DAY });
  assert.deepEqual(
    [alice, bob, dave].map((who) => gain(chain.ctx, who)),
    [245n, 0n, 245n],
  );
});

test("a consumer's rewards go to the operators that run it", () => {
  const chain = new PoaChain().launch([alice, bob]);
  chain.blocks(24);
  const { ctx } = chain;
  providerState.rewardDenoms.add(ctx, "stake");
  ctx.bank.send(olive.account, moduleAddress("consumer_rewards_pool"), [stake(1000)]);
  creditRewards(ctx, "0", stake(1000));
  distributeRewards(ctx);
  for (const who of [alice, bob, carol]) ctx.router.run(withdraw(who));
  assert.deepEqual(
    [alice, bob, carol].map((who) => gain(ctx, who)),
    [490n, 490n, 0n],
  );
});

test("governance is one vote a validator, and none for the owner", () => {
  const chain = new PoaChain();
  function outcome(ayes, noes) {
    const id = propose(chain, { messages: [msg(MsgChangeRewardDenoms, { authority: GOV, denomsToAdd: ["untrn"] })] });
    vote(chain, id, VoteOption.YES, ...ayes);
    vote(chain, id, VoteOption.NO, ...noes);
    chain.block({ after: 2n * DAY });
    return proposalOf(chain, id).status;
  }
  assert.equal(outcome([olive, alice, bob], [carol, dave]), ProposalStatus.REJECTED);
  assert.equal(outcome([alice, bob, carol], [olive, dave]), ProposalStatus.PASSED);
  assert.deepEqual(chain.query(ProviderQuery.queryRegisteredConsumerRewardDenoms).denoms, ["untrn"]);
});
