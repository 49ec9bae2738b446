import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgUndelegate } from "#proto/cosmos/staking";
import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import { Query } from "#proto/icsd/classic";
import { exportAppState } from "../../src/app/genesis.ts";
import { query } from "../../src/client/query.ts";
import { DAY, parseTime } from "../../src/encoding/time.ts";
import { maturityModule } from "../../src/modules/consumer/maturity.ts";
import { msg, stake } from "../support/chains/chain.ts";
import { addressOf, openNetworkWith, operatorAddressOf, sendAs } from "../support/devnets/network.ts";

/** Consumer 0 runs, with no opt-in, and has heard that alice is unbonding some stake. */
async function unbondingUnder(unbondingPeriod, { settings = [], start = {} } = {}) {
  const net = await openNetworkWith({ classic: true }, settings);
  await net.launch({ members: [], unbondingPeriod });
  await net.devnet.startConsumer({ id: "pion", ...start });
  const [delegatorAddr, validatorAddress] = [addressOf("alice"), operatorAddressOf("alice")];
  const fields = { delegatorAddress: delegatorAddr, validatorAddress, amount: stake(1e6) };
  await sendAs(net.provider, "alice", msg(MsgUndelegate, fields));
  await net.advance();
  const unbondings = () => query(net.provider.node, StakingQuery.delegatorUnbondingDelegations, { delegatorAddr });
  return {
    ...net,
    isUnbonding: async () => (await unbondings()).unbondingResponses.length > 0,
    phase: async () => (await net.devnet.status()).consumers[0].phase,
  };
}

for (const democracy of [false, true]) {
  test(`an unbonding ends only when a ${democracy ? "democracy" : "plain"} consumer reports it matured`, async () => {
    const net = await unbondingUnder(25n * DAY, { start: { democracy } });
    assert.deepEqual(await net.powers(), { alice: 99, bob: 100, carol: 100, dave: 100 });
    await net.advance("24d");
    assert.equal(await net.isUnbonding(), true);
    await net.advance("1d");
    assert.deepEqual([await net.isUnbonding(), await net.phase()], [false, "launched"]);
  });
}

test("a long skip stops for each maturity, so that no consumer times out in it", async () => {
  const net = await unbondingUnder(20n * DAY, { settings: ["app_state.classic.params.vsc_timeout_period=1731600s"] });
  await net.advance("60d");
  assert.deepEqual([await net.isUnbonding(), await net.phase()], [false, "launched"]);
});

test("a consumer that matures too slowly is removed, its channel closed and the unbonding released", async () => {
  const net = await unbondingUnder(50n * DAY);
  await net.advance("36d");
  assert.deepEqual([await net.isUnbonding(), await net.phase()], [false, "deleted"]);
  assert.doesNotMatch((await net.advance("20d")).join("\n"), /could not/);
  assert.match(JSON.stringify((await net.guest()).channels[0]), /closed/);
});

test("a consumer's export keeps the changes that are maturing", async () => {
  const net = await unbondingUnder(20n * DAY);
  const { engine } = await net.chainOf("0");
  const { current: app } = engine.chain.app;
  const { maturity } = exportAppState(app.blueprint, app.view());
  const [{ time, kind }] = await engine.upcoming();
  assert.deepEqual([kind, maturity.maturing_changes.map((it) => parseTime(it.maturity_time))], ["maturity", [time]]);

  const ctx = app.view();
  const overdue = { valset_update_id: "2", maturity_time: "2024-01-01T00:00:00Z" };
  maturityModule.genesis.import(ctx, { maturing_changes: [overdue] });
  assert.deepEqual(maturityModule.genesis.export(ctx).maturing_changes, [overdue, ...maturity.maturing_changes]);
  assert.deepEqual(
    Object.values(maturityModule.invariants).flatMap((rule) => [...rule(ctx)]),
    ["change 2 matured at 2024-01-01T00:00:00Z, and was not reported"],
  );
});

test("faults on a running consumer reach the provider: downtime jails, and a double sign is logged", async () => {
  const net = await unbondingUnder(20n * DAY);
  await net.devnet.doubleSign({ validator: "carol", consumer: "pion" });
  await net.devnet.setSigning({ validator: "dave", consumer: "pion", signing: false });
  await net.advance("0s", 110);
  const { validators } = await net.devnet.status();
  const { carol, dave } = Object.fromEntries(validators.map((validator) => [validator.name, validator]));
  assert.deepEqual([carol.standing, dave.standing], ["active", "jailed"]);
  assert.deepEqual((await query(net.provider.node, Query.slashLog, {})).validators, [carol.consensus_address]);
});

test("a standalone chain that changes over reports maturity too", async () => {
  const net = await openNetworkWith({ classic: true });
  await net.devnet.startStandalone({ chain_id: "pion" });
  await net.launch({ members: [], connectionId: "connection-0" });
  await net.devnet.startConsumer({ id: "pion", changeover: true });
  await net.delegate("alice", 1e6);
  await net.advance("40d");
  assert.equal((await net.devnet.status()).consumers[0].phase, "launched");
});

test("changes that time out on their way remove the consumer, and release its holds", async () => {
  const net = await unbondingUnder(20n * DAY, { settings: ["app_state.provider.params.ccv_timeout_period=3600s"] });
  for (const name of ["bob", "carol"]) await net.delegate(name, 1e6);
  await net.advance("2h", 1, false);
  await net.advance();
  assert.deepEqual([await net.phase(), (await query(net.provider.node, Query.holds, {})).holds], ["deleted", []]);
  assert.doesNotMatch((await net.advance("1h", 2)).join("\n"), /could not/);
});
