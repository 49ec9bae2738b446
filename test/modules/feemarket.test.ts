import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgParams, Query } from "#proto/feemarket/feemarket";
import { gaiaChain } from "../../src/app/gaia.ts";
import { defaultsOf, validateAppState } from "../../src/app/genesis.ts";
import { moduleAddress } from "../../src/crypto/address.ts";
import { Dec } from "../../src/encoding/dec.ts";
import { alice, bob, eventLines, FUNDS, msg, olive, person, stake } from "../support/chains/chain.ts";
import { GaiaChain, mirroredGaia, outcome, pay, simulate } from "../support/chains/gaia-chain.ts";
import { enact, GOV } from "../support/chains/governance.ts";

const MARKET = moduleAddress("feemarket-fee-collector");
const priceOf = (chain) => String(chain.query(Query.gasPrice, { denom: "stake" }).price.amount);
const changing = (chain, changes) =>
  msg(MsgParams, { authority: GOV, params: { ...chain.query(Query.params).params, ...changes } });
const lastAmounts = ({ events }) => events.slice(-2).map(({ attributes }) => BigInt(attributes[0].value.slice(0, -5)));

test("a fee is split into a base fee, which the market keeps, and the proposer's tip", (t) => {
  const chain = mirroredGaia(t);
  const result = chain.send(olive, pay(olive));
  const [baseFee, tip] = lastAmounts(result);
  assert.deepEqual(
    result.events.slice(-2).map(({ type }) => type),
    ["fee_pay", "tip_pay"],
  );
  assert.deepEqual([baseFee + tip, chain.balanceOf(MARKET), chain.balanceOf(alice.consensus)], [5000n, baseFee, tip]);
  assert.ok(baseFee > 0n && baseFee < result.gasUsed / 200n, "the gas of paying out comes after the split");
  assert.equal(chain.balanceOf(olive.account), FUNDS - 5001n);
  assert.deepEqual(chain.violations(), []);
});

test("a base fee goes to the stakers where the parameters say so", (t) => {
  const chain = mirroredGaia(t, { market: { distribute_fees: true } });
  const [baseFee] = lastAmounts(chain.send(olive, pay(olive)));
  assert.deepEqual([chain.balanceOf(MARKET), chain.balanceOf(moduleAddress("fee_collector"))], [0n, baseFee]);
});

test("a transaction whose message fails loses its whole fee, and tips nobody", (t) => {
  const chain = mirroredGaia(t);
  assert.equal(chain.attempt(olive, pay(olive, bob, FUNDS)).code, 5);
  assert.deepEqual([chain.balanceOf(MARKET), chain.balanceOf(alice.consensus)], [5000n, 0n]);
});

test("each fault of a fee gets gaiad's code and text", (t) => {
  const chain = mirroredGaia(t);
  chain.block();
  const other = { denom: "untrn", amount: 5000n };
  for (const [fee, expected] of [
    [{ amount: [] }, /^feemarket\/1 got length 0: no fee coin provided\. Must provide one\.$/],
    [{ amount: [stake(5000), other] }, /^feemarket\/2 got length 2: too many fee coins provided\. {2}Only one/],
    [{ amount: [other] }, /^undefined\/1 unable to get min gas price for denom untrn: error resolving denom$/],
    [
      { amount: [stake(4999)] },
      /^sdk\/13 error checking fee: got: 4999stake required: 5000stake, minGasPrice: 0\.0050{15}stake, gas: \d+: insufficient fee$/,
    ],
    [{ amount: [stake(FUNDS + 1n)] }, /^sdk\/5 error escrowing funds: spendable balance 10{12}stake is smaller than/],
    [{ granter: "nobody" }, /^undefined\/111222 recovered: decoding bech32 failed/],
  ]) {
    assert.match(outcome(chain.app.checkTx({ tx: chain.sign(olive, [pay(olive)], { fee }), type: 0 })), expected);
  }
});

test("the check before a block counts the gas of the payout too", (t) => {
  const chain = mirroredGaia(t);
  chain.send(olive, pay(olive));
  const check = (signer, gasLimit) =>
    chain.app.checkTx({ tx: chain.sign(signer, [pay(signer)], { fee: { gasLimit } }), type: 0 });
  const passed = check(olive, 500_000n);
  assert.match(eventLines(passed.events).at(-1), /^tip_pay /);
  chain.block();
  assert.equal(check(olive, passed.gasUsed - 1000n).code, 11);
});

test("a simulation needs no fee, and pays none", (t) => {
  const chain = mirroredGaia(t);
  chain.block();
  for (const signer of [olive, alice]) {
    const { result } = simulate(chain, chain.sign(signer, [pay(signer, person("erin"))], { fee: { amount: [] } }));
    assert.match(eventLines(result.events).slice(-2).join("\n"), /^fee_pay fee=0stake\ntip_pay tip=0stake tip_payee=/);
    chain.send(bob, pay(bob, alice));
  }
});

test("the price follows how full blocks are, down to its floor", (t) => {
  const chain = mirroredGaia(t, { market: { max_block_utilization: "200000" } });
  const fee = { amount: [stake(9000)] };
  const { txResults } = chain.block({ txs: [olive, alice, bob].map((who) => chain.sign(who, [pay(who)], { fee })) });
  assert.deepEqual(
    txResults.map(({ code }) => code),
    [0, 0, 1],
  );
  assert.match(
    txResults[2].log,
    /^unable to update fee market state: block utilization of \d+ cannot exceed max block utilization of 200000$/,
  );
  assert.match(priceOf(chain), /^0\.005[3-6]/);
  assert.equal(chain.attempt(olive, pay(olive)).code, 13);
  assert.equal(priceOf(chain), "0.005000000000000000");
});

test("over a window, the learning rate rises while blocks are empty and decays while they are half full", (t) => {
  const market = {
    window: "3",
    alpha: "0.1",
    beta: "0.5",
    gamma: "0.1",
    delta: "0.00000001",
    max_learning_rate: "0.4",
  };
  const chain = mirroredGaia(t, { market: { ...market, min_learning_rate: "0.01", max_block_utilization: "150000" } });
  const rate = () => String(chain.query(Query.state).state.learningRate).slice(0, 5);
  const rates = [rate()];
  for (const isBusy of [false, false, true, true]) {
    chain.block({ txs: isBusy ? [chain.sign(olive, [pay(olive)], { fee: { amount: [stake(90_000)] } })] : [] });
    rates.push(rate());
  }
  assert.deepEqual(rates, ["0.225", "0.325", "0.400", "0.200", "0.100"]);
  assert.deepEqual(chain.query(Query.state).state.window.map(Boolean), [true, true, false]);
});

test("governance sets the parameters, and a market that is off still asks for its floor", (t) => {
  const chain = mirroredGaia(t);
  assert.equal(enact(chain, changing(chain, { enabled: false, minBaseGasPrice: Dec.fromString("0.004") })), "");
  assert.equal(priceOf(chain), "0.004000000000000000");
  const logOf = (amount) => chain.deliver(olive, [pay(olive)], { fee: { amount } }).log;
  assert.equal(logOf([]), "expected exactly one fee coin; got , required: 4000stake");
  assert.equal(logOf([stake(3999)]), "not enough fees provided; got 3999stake, required: 4000stake");
  const { events } = chain.deliver(olive, [pay(olive)], { fee: { amount: [stake(4000)] } });
  assert.ok(eventLines(events).includes(`tx fee=4000stake fee_payer=${olive.address}`));
  assert.equal(simulate(chain, chain.sign(olive, [pay(olive)], { fee: { amount: [] } })).result.msgResponses.length, 1);

  assert.equal(enact(chain, changing(chain, { enabled: true, minBaseGasPrice: Dec.ZERO })), "");
  assert.deepEqual(chain.query(Query.gasPrices).prices, []);
  assert.equal(eventLines(chain.send(olive, pay(olive)).events).at(-1), "fee_pay fee=5000stake");
  assert.equal(
    chain.refusal(olive, msg(MsgParams, { authority: olive.address })),
    "invalid authority to execute message",
  );
});

test("a window that would halt gaiad is refused", () => {
  const chain = new GaiaChain();
  assert.equal(enact(chain, changing(chain, { window: 0n })), "window cannot be zero");
  assert.match(enact(chain, changing(chain, { window: 2n ** 60n })), /^window cannot be more than 1000000 blocks/);
});

test("a fault in the market's genesis is named", () => {
  for (const [part, changes, fault] of [
    ["params", { beta: "1.5" }, "beta cannot be nil and must be between [0, 1]"],
    ["params", { fee_denom: "" }, "fee denom must be set"],
    ["params", { window: "2" }, "genesis state and parameters do not match for window"],
    ["state", { base_gas_price: "0" }, "base gas price must be positive"],
    ["state", { index: "1" }, "state.index must be less than params.window: 1"],
  ]) {
    const appState = structuredClone(defaultsOf(gaiaChain));
    Object.assign(appState.feemarket[part], changes);
    assert.throws(() => validateAppState(gaiaChain, appState), { message: `app_state.feemarket: ${fault}` });
  }
});
