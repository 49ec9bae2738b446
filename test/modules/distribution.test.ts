import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  MsgCommunityPoolSpend,
  MsgDepositValidatorRewardsPool,
  MsgFundCommunityPool,
  MsgSetWithdrawAddress,
  MsgUpdateParams,
  MsgWithdrawDelegatorReward,
  MsgWithdrawValidatorCommission,
  Query,
} from "#proto/cosmos/distribution";
import { MsgDelegate, MsgUndelegate } from "#proto/cosmos/staking";
import { fromHex } from "../../src/encoding/bytes.ts";
import { formatCoins } from "../../src/encoding/coins.ts";
import { Dec } from "../../src/encoding/dec.ts";
import { DAY } from "../../src/encoding/time.ts";
import { accrualsValue } from "../../src/modules/distribution/accruals.ts";
import { distributionAccount } from "../../src/modules/distribution/context.ts";
import { balanceMatchesBooks } from "../../src/modules/distribution/invariants.ts";
import { defaultParams } from "../../src/modules/distribution/params.ts";
import { state } from "../../src/modules/distribution/state.ts";
import {
  alice,
  bob,
  carol,
  dave,
  eventLines,
  FUNDS,
  msg,
  olive,
  person,
  stake,
  TestChain,
} from "../support/chains/chain.ts";
import { enact, GOV, moduleAccount, withoutInflation } from "../support/chains/governance.ts";

type Person = ReturnType<typeof person>;

const between = (from: Person, to: Person) => ({ delegatorAddress: from.address, validatorAddress: to.valoper });
const delegate = (from: Person, to: Person, amount: number) =>
  msg(MsgDelegate, { ...between(from, to), amount: stake(amount) });
const undelegate = (from: Person, to: Person, amount: number) =>
  msg(MsgUndelegate, { ...between(from, to), amount: stake(amount) });
const withdraw = (from: Person, to: Person) => msg(MsgWithdrawDelegatorReward, between(from, to));
const takeCommission = (who: Person) => msg(MsgWithdrawValidatorCommission, { validatorAddress: who.valoper });
const tip = (to: Person, amount: number) =>
  msg(MsgDepositValidatorRewardsPool, {
    depositor: bob.address,
    validatorAddress: to.valoper,
    amount: [stake(amount)],
  });

const rewardsOf = (chain: TestChain, from: Person, to: Person) =>
  formatCoins(chain.query(Query.delegationRewards, between(from, to)).rewards);
const commissionOf = (chain: TestChain, who: Person) =>
  formatCoins(chain.query(Query.validatorCommission, { validatorAddress: who.valoper }).commission.commission);
const poolOf = (chain: TestChain) => formatCoins(chain.query(Query.communityPool).pool);
const exactly = (amount: string) => `${Dec.fromString(amount)}stake`;

function payFee(chain: TestChain, amount: number): void {
  const message = msg(MsgSetWithdrawAddress, { delegatorAddress: bob.address, withdrawAddress: bob.address });
  chain.block({ txs: [chain.sign(bob, [message], { fee: { amount: [stake(amount)] } })] });
}

test("fees go to the validators by power in the next block, less the tax, and also to one who did not sign", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  payFee(chain, 1000);
  const events = eventLines(chain.block({ absent: [alice] }).events);
  assert.deepEqual(
    events.filter((line) => line.includes(alice.valoper)),
    [
      `commission amount=${exactly("39.2")} validator=${alice.valoper} mode=BeginBlock`,
      `rewards amount=${exactly("392")} validator=${alice.valoper} mode=BeginBlock`,
    ],
  );
  assert.equal(rewardsOf(chain, dave, dave), exactly("88.2"));
  assert.equal(commissionOf(chain, dave), exactly("9.8"));
  assert.equal(poolOf(chain), exactly("20"));
});

test("a withdrawal pays whole coins: a delegator's change goes to the pool, and a validator keeps its own", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  payFee(chain, 1000);
  const before = chain.ctx.bank.balance(dave.account, "stake");
  chain.send(dave, withdraw(dave, dave), takeCommission(dave));
  assert.equal(chain.ctx.bank.balance(dave.account, "stake") - before, 88n + 9n);
  assert.deepEqual(
    [rewardsOf(chain, dave, dave), commissionOf(chain, dave), poolOf(chain)],
    ["", exactly("0.8"), exactly("20.2")],
  );
  assert.equal(
    eventLines(chain.send(dave, withdraw(dave, dave)).events).at(-1),
    `withdraw_rewards amount=0stake validator=${dave.valoper} delegator=${dave.address} msg_index=0`,
  );
});

test("a delegation earns only from when it was made, and by its stake after each slash", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  chain.send(bob, tip(dave, 1000));
  chain.send(olive, delegate(olive, dave, 100_000_000));
  chain.send(bob, tip(dave, 1000));
  assert.deepEqual([rewardsOf(chain, dave, dave), rewardsOf(chain, olive, dave)], [exactly("1350"), exactly("450")]);
  const offence = {
    type: 1,
    validator: { address: fromHex(dave.consensus), power: 200n },
    height: chain.height,
    time: chain.time,
    totalVotingPower: 1100n,
  } as const;
  chain.block({ misbehavior: [offence] });
  chain.send(bob, tip(dave, 1900));
  assert.equal(rewardsOf(chain, olive, dave), exactly("1305"));
  const { slashes } = chain.query(Query.validatorSlashes, { validatorAddress: dave.valoper, endingHeight: 100n });
  assert.deepEqual(
    slashes.map(({ fraction }) => fraction.toString()),
    ["0.050000000000000000"],
  );
});

test("rewards go to the withdraw address, which may not be a module's", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  const redirect = (withdrawAddress: string) =>
    msg(MsgSetWithdrawAddress, { delegatorAddress: dave.address, withdrawAddress });
  assert.equal(chain.refusal(dave, redirect(GOV)), `${GOV} is not allowed to receive external funds: unauthorized`);
  chain.send(dave, redirect(olive.address));
  chain.send(bob, tip(dave, 1000));
  chain.send(dave, withdraw(dave, dave), takeCommission(dave));
  assert.equal(chain.ctx.bank.balance(olive.account, "stake"), FUNDS + 1000n);
});

test("what is not there cannot be withdrawn", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  assert.equal(chain.refusal(dave, takeCommission(dave)), "no validator commission to withdraw");
  assert.equal(chain.refusal(olive, withdraw(olive, olive)), "validator does not exist");
  assert.equal(chain.refusal(olive, withdraw(olive, dave)), "no delegation for (address, validator) tuple");
});

test("governance spends from the community pool, up to what it holds", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  const newcomer = person("newcomer");
  chain.send(bob, msg(MsgFundCommunityPool, { depositor: bob.address, amount: [stake(500)] }));
  const spend = (amount: number, recipient = newcomer.address) =>
    msg(MsgCommunityPoolSpend, { authority: GOV, recipient, amount: [stake(amount)] });
  assert.equal(enact(chain, spend(501)), "community pool does not have sufficient coins to distribute");
  assert.equal(
    enact(chain, spend(1, moduleAccount("mint"))),
    `${moduleAccount("mint")} is not allowed to receive external funds: unauthorized`,
  );
  assert.equal(enact(chain, spend(200)), "");
  assert.deepEqual([chain.ctx.bank.balance(newcomer.account, "stake"), poolOf(chain)], [200n, exactly("300")]);
});

test("the tax is a fraction, and the proposer's rewards stay at zero", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  const update = (params: object) =>
    enact(chain, msg(MsgUpdateParams, { authority: GOV, params: { ...defaultParams(), ...params } }));
  assert.equal(update({ communityTax: Dec.fromInteger(2) }), "community tax too large: 2.000000000000000000");
  assert.equal(
    update({ baseProposerReward: Dec.ONE }),
    "cannot update base or bonus proposer reward because these are deprecated fields: invalid request",
  );
  assert.equal(update({ communityTax: Dec.ONE }), "");
  payFee(chain, 1000);
  chain.block();
  assert.equal(poolOf(chain), exactly("1000"));
});

test("a removed validator gets its commission, and its share of the blocks that it still signs goes to the pool", () => {
  const chain = new TestChain();
  chain.send(dave, undelegate(dave, dave, 100_000_000));
  chain.block({ after: 22n * DAY });
  assert.equal(chain.ctx.staking.validator(dave.operator), undefined);
  chain.block();
  assert.ok(chain.logs.includes(`${dave.valcons} is no longer a validator: its rewards go to the community pool`));
  assert.ok(chain.ctx.bank.balance(dave.account, "stake") > FUNDS);
  assert.deepEqual(chain.violations(), []);
});

test("the invariants notice books that are wrong", () => {
  const { ctx, app } = new TestChain({ genesis: withoutInflation });
  state.earnings.set(ctx, dave.operator, {
    ...state.earnings.require(ctx, dave.operator),
    commission: [{ denom: "stake", amount: Dec.ONE }],
  });
  state.feePool.set(ctx, { communityPool: [{ denom: "stake", amount: Dec.ONE }] });
  state.slashes.set(ctx, [dave.operator, 0n, 0n], { validatorPeriod: 0n, fraction: Dec.ZERO });
  const rules = Object.values(app.blueprint.modules.find(({ name }) => name === "distribution")?.invariants ?? {});
  assert.deepEqual(
    rules.flatMap((rule) => [...rule(ctx)]),
    [
      "distribution module balance does not match the module holdings:  <-> 1stake",
      `${dave.valoper} owes ${exactly("1")} but holds `,
      `the periods of ${dave.valoper} count 2 references but have 3`,
    ],
  );
});

test("the account may hold the dust of rounded rewards, and not a whole coin more", () => {
  const { ctx } = new TestChain({ genesis: withoutInflation });
  ctx.bank.send(dave.account, distributionAccount(), [{ denom: "stake", amount: 10n }]);
  const faults = ["10", "9.999999999999999", "9", "11"].map((booked) => {
    state.feePool.set(ctx, { communityPool: [{ denom: "stake", amount: Dec.fromString(booked) }] });
    return [...balanceMatchesBooks(ctx)].length;
  });
  assert.deepEqual(faults, [0, 0, 1, 1]);
});

test("accruals read back as they were written", () => {
  const coin = fc.record(
    {
      denom: fc.constantFrom("stake", "ibc/27AB", "a:b.c_d-e"),
      amount: fc.bigInt(1n, 2n ** 300n).map(Dec.fromAtomics),
    },
    { noNullPrototype: true },
  );
  const accrual = fc.record({ total: fc.array(coin), commission: fc.array(coin) }, { noNullPrototype: true });
  const entries = fc.array(fc.tuple(fc.constantFrom(alice.operator, bob.operator, carol.operator), accrual));
  fc.assert(
    fc.property(entries, (list) =>
      assert.deepEqual(accrualsValue.decode(accrualsValue.encode(new Map(list))), new Map(list)),
    ),
    { seed: 1 },
  );
});

test("after any history the books balance, and an export goes on to the same rewards", () => {
  const validator = fc.constantFrom(bob, carol, dave);
  const amount = fc.integer({ min: 1, max: 50_000_000 });
  const step = fc.oneof(
    fc.tuple(validator, amount).map(([to, tokens]) => [olive, delegate(olive, to, tokens)] as const),
    fc.tuple(validator, amount).map(([to, tokens]) => [to, undelegate(to, to, tokens)] as const),
    fc.tuple(validator, amount).map(([to, tokens]) => [bob, tip(to, tokens)] as const),
    validator.map((to) => [olive, withdraw(olive, to)] as const),
    validator.map((who) => [who, takeCommission(who)] as const),
  );
  const property = fc.property(fc.array(step, { minLength: 10, maxLength: 25 }), (steps) => {
    const chain = new TestChain();
    for (const [signer, message] of steps) chain.attempt(signer, message);
    assert.deepEqual(chain.violations(), []);
    const copy = new TestChain({ appState: chain.export(), initialHeight: chain.height + 1n, time: chain.time });
    for (const { address: delegatorAddress } of [olive, bob, carol, dave]) {
      const [original, copied] = [chain, copy].map((each) =>
        each.query(Query.delegationTotalRewards, { delegatorAddress }),
      );
      assert.deepEqual(copied, original);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 8, endOnFailure: true });
});
