import assert from "node:assert/strict";
import { test } from "node:test";
import { BondStatus, MsgCancelUnbondingDelegation } from "#proto/cosmos/staking";
import { Query } from "#proto/cosmos/staking-query";
import { DAY } from "../../../src/encoding/time.ts";
import { alice, bob, carol, dave, eventLines, FUNDS, msg, olive, stake } from "../../support/chains/chain.ts";
import {
  balanceOf,
  delegate,
  doubleSign,
  redelegate,
  stakingChain,
  undelegate,
  validatorOf,
} from "../../support/chains/staking-chain.ts";

const pair = (validator) => ({ delegatorAddr: olive.address, validatorAddr: validator.valoper });
const leaving = (chain, validator) => chain.query(Query.unbondingDelegation, pair(validator)).unbond.entries;
const staked = (chain, validator) => chain.query(Query.delegation, pair(validator)).delegationResponse.balance.amount;

/** Olive has 100 of power with Alice. */
function delegatedChain(options) {
  const chain = stakingChain(options);
  chain.send(olive, delegate(olive, alice, 100_000_000));
  return chain;
}

test("undelegated tokens come back after the unbonding time, and no sooner", () => {
  const chain = delegatedChain();
  chain.send(olive, undelegate(olive, alice, 100_000_000));
  chain.block({ after: 21n * DAY - 1n });
  assert.equal(balanceOf(chain, olive), FUNDS - 100_000_000n);
  assert.equal(
    eventLines(chain.block({ after: 1n }).events).at(-1),
    `complete_unbonding amount=100000000stake validator=${alice.valoper} delegator=${olive.address} mode=EndBlock`,
  );
  assert.equal(balanceOf(chain, olive), FUNDS);
});

test("undelegations of one block share an entry, and the entries are limited", () => {
  const chain = delegatedChain({ staking: { max_entries: 2 } });
  chain.send(olive, undelegate(olive, alice, 1), undelegate(olive, alice, 2));
  chain.send(olive, undelegate(olive, alice, 4));
  assert.deepEqual(
    leaving(chain, alice).map(({ balance, unbondingId }) => [balance, unbondingId]),
    [
      [3n, 1n],
      [4n, 3n],
    ],
  );
  assert.equal(
    chain.refusal(olive, undelegate(olive, alice, 1)),
    "too many unbonding delegation entries for (delegator, validator) tuple",
  );
});

test("stake that is not there cannot move", () => {
  const chain = delegatedChain();
  for (const [message, text] of [
    [delegate(olive, olive, 1), "validator does not exist"],
    [delegate(olive, alice, 0), "invalid delegation amount: invalid request"],
    [undelegate(olive, bob, 1), "no delegation for (address, validator) tuple"],
    [undelegate(olive, alice, 100_000_001), "invalid shares amount: invalid request"],
    [redelegate(olive, alice, alice, 1), "cannot redelegate to the same validator"],
    [redelegate(olive, alice, olive, 1), "redelegation destination validator not found"],
  ]) {
    assert.equal(chain.refusal(olive, message), text);
  }
});

test("an undelegation can be cancelled in part or whole", () => {
  const chain = delegatedChain();
  chain.send(olive, undelegate(olive, alice, 10));
  const fields = { delegatorAddress: olive.address, validatorAddress: alice.valoper, creationHeight: chain.height };
  const cancel = (amount, more) => msg(MsgCancelUnbondingDelegation, { ...fields, amount: stake(amount), ...more });
  assert.equal(
    chain.refusal(olive, cancel(11)),
    "amount is greater than the unbonding delegation entry balance: invalid request",
  );
  assert.equal(
    chain.refusal(olive, cancel(1, { creationHeight: 99n })),
    "unbonding delegation entry is not found at block height 99: not found",
  );
  chain.send(olive, cancel(4));
  assert.equal(leaving(chain, alice)[0].initialBalance, 6n);
  chain.send(olive, cancel(6));
  assert.equal(staked(chain, alice), 100_000_000n);
  assert.throws(() => leaving(chain, alice), /not found for validator/);
});

test("redelegated stake may not move on until its redelegation ends", () => {
  const chain = delegatedChain();
  chain.send(olive, redelegate(olive, alice, bob, 60_000_000));
  const [{ entries }] = chain.query(Query.redelegations, { srcValidatorAddr: alice.valoper }).redelegationResponses;
  assert.deepEqual(
    entries.map(({ balance }) => balance),
    [60_000_000n],
  );
  assert.equal(
    chain.refusal(olive, redelegate(olive, bob, carol, 1)),
    "redelegation to this validator already in progress; first redelegation to this validator must complete before next redelegation",
  );
  chain.block({ after: 21n * DAY });
  chain.send(olive, redelegate(olive, bob, carol, 1));
});

test("a slash follows the stake that left after the fault, and spares what left before", () => {
  const chain = delegatedChain();
  chain.send(olive, undelegate(olive, alice, 20_000_000));
  chain.blocks(2);
  const fault = doubleSign(chain, alice);
  chain.send(olive, undelegate(olive, alice, 20_000_000), redelegate(olive, alice, bob, 40_000_000));
  assert.equal(chain.ctx.staking.slashableUnbonding(alice.operator), 80_000_000n);
  chain.block({ misbehavior: [fault] });

  assert.deepEqual(
    leaving(chain, alice).map(({ balance }) => balance),
    [20_000_000n, 19_000_000n],
  );
  assert.deepEqual([staked(chain, alice), staked(chain, bob)], [19_000_000n, 38_000_000n]);
  assert.deepEqual(chain.violations(), []);
});

test("undelegating from the new validator does not escape the old one's slash", () => {
  const chain = delegatedChain();
  const fault = doubleSign(chain, alice);
  chain.send(olive, redelegate(olive, alice, bob, 100_000_000), undelegate(olive, bob, 100_000_000));
  chain.block({ misbehavior: [fault] });
  assert.equal(leaving(chain, bob)[0].balance, 95_000_000n);
});

test("a validator slashed to nothing sells no more shares", () => {
  const chain = stakingChain({ slashing: { slash_fraction_double_sign: "1" } });
  chain.block({ misbehavior: [doubleSign(chain, dave)] });
  assert.equal(
    chain.refusal(olive, delegate(olive, dave, 1)),
    "cannot delegate to validators with invalid (zero) ex-rate",
  );
});

test("an unbonding of any kind outlasts its time while on hold, and ends when released", () => {
  const [held, toRelease] = [[], []];
  function afterUnbondingInitiated(ctx, id) {
    ctx.staking.holdUnbonding(id);
    held.push(id);
  }
  const endBlock = (ctx) => toRelease.splice(0).forEach(ctx.staking.releaseUnbonding);
  const chain = delegatedChain({ hooks: { afterUnbondingInitiated }, endBlock });
  chain.send(olive, redelegate(olive, alice, bob, 5));
  chain.send(dave, undelegate(dave, dave, 100_000_000));
  const progress = () => [
    chain.query(Query.redelegations, { delegatorAddr: olive.address }).redelegationResponses.length,
    balanceOf(chain, dave),
    validatorOf(chain, dave)?.status,
  ];

  chain.block({ after: 30n * DAY });
  assert.deepEqual(held, [1n, 2n, 3n]);
  assert.deepEqual(progress(), [1, FUNDS - 100_000_000n, BondStatus.UNBONDING]);
  toRelease.push(...held);
  chain.blocks(2);
  assert.deepEqual(progress(), [0, FUNDS, undefined]);
  assert.throws(() => chain.ctx.staking.releaseUnbonding(2n), {
    message: "unbonding 2: unbonding operation not found",
  });
});

test("a pool that does not hold what is staked fails its genesis and its invariant", () => {
  const chain = delegatedChain();
  const appState = chain.export();
  appState.staking.validators[0].tokens = `${BigInt(appState.staking.validators[0].tokens) + 1n}`;
  assert.throws(() => stakingChain({ appState }), {
    message:
      "app_state.staking: bonded pool balance is different from bonded coins: 1100000000stake <-> 1100000001stake",
  });

  const { ctx } = chain;
  ctx.bank.burn("bonded_tokens_pool", [stake(1)]);
  const { invariants } = chain.app.blueprint.modules.find(({ name }) => name === "staking");
  assert.deepEqual(
    Object.values(invariants).flatMap((rule) => [...rule(ctx)]),
    ["bonded_tokens_pool holds 1099999999 tokens, and its validators and delegators have 1100000000"],
  );
});
