import assert from "node:assert/strict";
import { test } from "node:test";
import { Query as AuthQuery } from "#proto/cosmos/auth";
import { MsgMultiSend, MsgSend, MsgSetSendEnabled, Query } from "#proto/cosmos/bank";
import { moduleAddress } from "../../../src/crypto/address.ts";
import { state } from "../../../src/modules/bank/state.ts";
import { supplyEqualsBalances } from "../../../src/modules/bank/supply.ts";
import { authorityOf } from "../../../src/modules/framework/authority.ts";
import { bob, eventLines, FUNDS, msg, olive, person, stake, TestChain } from "../../support/chains/chain.ts";

const send = (toAddress, ...amount) => msg(MsgSend, { fromAddress: olive.address, toAddress, amount });
const newcomer = person("newcomer");

test("a transfer makes its recipient's account, and tells of each step", () => {
  const chain = new TestChain();
  const { events } = chain.send(olive, send(newcomer.address, stake(5)));
  assert.deepEqual(eventLines(events).slice(3), [
    `message action=/cosmos.bank.v1beta1.MsgSend sender=${olive.address} module=bank msg_index=0`,
    `coin_spent spender=${olive.address} amount=5stake msg_index=0`,
    `coin_received receiver=${newcomer.address} amount=5stake msg_index=0`,
    `transfer recipient=${newcomer.address} sender=${olive.address} amount=5stake msg_index=0`,
    `message sender=${olive.address} msg_index=0`,
  ]);
  assert.equal(chain.query(AuthQuery.accountInfo, { address: newcomer.address }).info.sequence, 0n);
  assert.deepEqual(chain.query(Query.allBalances, { address: newcomer.address }).balances, [stake(5)]);
});

test("a bad transfer is refused with its cause", () => {
  const chain = new TestChain();
  const pool = (name) => chain.ctx.addresses.account.format(moduleAddress(name));
  for (const [message, text] of [
    [send("", stake(1)), "invalid to address: empty address string is not allowed: invalid address"],
    [send(bob.address, stake(0)), "0stake: invalid coins"],
    [
      send(bob.address, { denom: "atom", amount: 1n }),
      "spendable balance 0atom is smaller than 1atom: insufficient funds",
    ],
    [send(pool("mint"), stake(1)), `${pool("mint")} is not allowed to receive funds: unauthorized`],
  ]) {
    assert.equal(chain.refusal(olive, message), text);
  }
  chain.send(olive, send(pool("consumer_rewards_pool"), stake(1)));
});

test("a multi-send must pay out what it takes in, and an emptied account is no longer an owner", () => {
  const chain = new TestChain();
  const split = (...amounts) =>
    msg(MsgMultiSend, {
      inputs: [{ address: olive.address, coins: [stake(FUNDS)] }],
      outputs: amounts.map((amount) => ({ address: newcomer.address, coins: [stake(amount)] })),
    });
  assert.equal(chain.refusal(olive, split(1n, 2n)), "sum inputs != sum outputs");
  chain.send(olive, split(1n, FUNDS - 1n));
  const owners = chain.query(Query.denomOwners, { denom: "stake" }).denomOwners.map(({ address }) => address);
  assert.deepEqual([owners.includes(olive.address), owners.includes(newcomer.address)], [false, true]);
});

test("only governance can switch a denom off", () => {
  const { ctx } = new TestChain();
  const switchOff = (authority) =>
    ctx.router.run(msg(MsgSetSendEnabled, { authority, sendEnabled: [{ denom: "stake", enabled: false }] }));
  assert.throws(() => switchOff(olive.address), { codespace: "gov", code: 13 });
  switchOff(authorityOf(ctx));
  const message = "stake transfers are currently disabled: send transactions are disabled";
  assert.throws(() => ctx.router.run(send(bob.address, stake(1))), { message });
});

test("coins from nowhere break the supply's invariant", () => {
  const { ctx } = new TestChain();
  assert.deepEqual([...supplyEqualsBalances(ctx)], []);
  state.balances.set(ctx, [olive.account, "gold"], 1n);
  assert.match([...supplyEqualsBalances(ctx)].join(), /^the supply is \d+stake, but accounts hold 1gold,\d+stake$/);
});

test("an address of Unicode white space alone counts as empty", () => {
  const chain = new TestChain();
  assert.equal(
    chain.refusal(olive, msg(MsgSend, { fromAddress: olive.address, toAddress: "\u0085", amount: [stake(1)] })),
    "invalid to address: empty address string is not allowed: invalid address",
  );
});
