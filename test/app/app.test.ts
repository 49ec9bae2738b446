import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend, Query } from "#proto/cosmos/bank";
import { RequestFinalizeBlock } from "#proto/tendermint/abci";
import { App } from "../../src/app/app.ts";
import { defaultsOf, validateAppState } from "../../src/app/genesis.ts";
import { providerChain } from "../../src/app/provider.ts";
import { bob, FUNDS, msg, olive, stake, TestChain } from "../support/chains/chain.ts";

const pay = msg(MsgSend, { fromAddress: olive.address, toAddress: bob.address, amount: [stake(1)] });
const balanceAt = (chain, height) =>
  chain.query(Query.balance, { address: olive.address, denom: "stake" }, height).balance.amount;

test("a query reads any height that is kept, and says why not for others", () => {
  const chain = new TestChain({ keepRecent: 2n });
  for (let count = 0; count < 3; count++) chain.send(olive, pay);
  assert.deepEqual(
    [0n, 2n].map((height) => balanceAt(chain, height)),
    [FUNDS - 3n, FUNDS - 1n],
  );
  assert.throws(() => balanceAt(chain, 1n), /^Error: failed to load state at height 1; version does not exist/);
  assert.throws(() => balanceAt(chain, 5n), /^Error: cannot query with height in the future/);
});

test("a block shows only once it is committed, and a restart replays it to the same hash", () => {
  const chain = new TestChain();
  const request = RequestFinalizeBlock.create({ height: 2n, time: chain.time + 1n, txs: [chain.sign(olive, [pay])] });
  const { appHash } = chain.app.finalizeBlock(request);
  assert.equal(balanceAt(chain, 0n), FUNDS);
  const restarted = new App(providerChain, chain.database);
  assert.equal(restarted.info().lastBlockHeight, 1n);
  assert.deepEqual(restarted.finalizeBlock(request).appHash, appHash);
  assert.throws(() => restarted.finalizeBlock({ ...request, height: 3n }), {
    message: "invalid height: 3; expected: 2",
  });
});

test("a block hook that fails is undone and logged, and the chain goes on", () => {
  const endBlock = (ctx) => {
    if (ctx.block.height < 2n) return;
    ctx.bank.send(olive.account, bob.account, [stake(1)]);
    throw new Error("broken");
  };
  const endOrder = [...providerChain.endOrder, { name: "faulty", endBlock }];
  const chain = new TestChain({ blueprint: { ...providerChain, endOrder } });
  assert.throws(() => chain.block(), assert.AssertionError);
  assert.deepEqual(chain.logs, ["skipped a block hook: faulty endBlock at height 2: broken"]);
  assert.equal(balanceAt(chain, 2n), FUNDS);
});

test("a query stops at the node's gas limit", () => {
  assert.throws(() => balanceAt(new TestChain({ queryGasLimit: 10 }), 0n), /the query passed this node's gas limit/);
});

test("a fault in genesis is named with its section", () => {
  validateAppState(providerChain, defaultsOf(providerChain));
  const genesis = (appState) => appState.bank.supply.push({ denom: "stake", amount: "1" });
  const message = `app_state.bank: genesis supply is incorrect, expected 1stake, got ${5n * FUNDS}stake`;
  assert.throws(() => new TestChain({ genesis }), { message });
  assert.throws(() => new TestChain({ validators: {} }), /validator set is empty after InitGenesis/);
});

test("a blueprint's steps surround the messages, and a post step's refusal undoes them but not the ante steps", () => {
  const note = (type) => (ctx) => ctx.emit(type, {});
  const refuseMemo = (_ctx, { tx }) => assert.equal(tx.body.memo, "", "no memo");
  const steps = { ante: [note("first"), ...providerChain.ante], post: [refuseMemo, note("last")] };
  const chain = new TestChain({ blueprint: { ...providerChain, ...steps } });
  const { events } = chain.send(olive, pay);
  assert.deepEqual([events[0].type, events.at(-1).type], ["first", "last"]);
  const [{ log }] = chain.block({ txs: [chain.sign(olive, [pay], { body: { memo: "x" } })] }).txResults;
  assert.match(log, /^no memo/);
  assert.deepEqual([balanceAt(chain, 0n), chain.ctx.auth.account(olive.account).sequence], [FUNDS - 1n, 2n]);
});
