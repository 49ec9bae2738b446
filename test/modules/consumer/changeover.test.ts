import assert from "node:assert/strict";
import { test } from "node:test";
import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import { State } from "#proto/ibc/channel";
import { MsgCreateClient } from "#proto/ibc/client";
import { standaloneChain } from "../../../src/app/standalone.ts";
import { StoredApp } from "../../../src/app/stored-app.ts";
import { fromHex, toHex } from "../../../src/encoding/bytes.ts";
import { formatTime, SECOND } from "../../../src/encoding/time.ts";
import { stageChangeover } from "../../../src/engine/changeover.ts";
import { clockOf } from "../../../src/engine/clock.ts";
import { Engine } from "../../../src/engine/engine.ts";
import { parseGenesis } from "../../../src/engine/genesis.ts";
import { state } from "../../../src/modules/consumer/state.ts";
import { Database } from "../../../src/store/database/database.ts";
import { memoryBackend } from "../../../src/store/database/memory.ts";
import { alice, bob, olive } from "../../support/chains/chain.ts";
import { CCV, Consumer, Provider } from "../../support/chains/consumer-chain.ts";
import { CONNECTION, connect } from "../../support/chains/ibc.ts";

/** Alice and olive run a standalone chain, which the provider launches as a consumer with alice and bob. */
async function readyToChangeOver() {
  const provider = new Provider();
  const validators = { alice: 5e6, olive: 7e6 };
  const before = new Consumer({ blueprint: standaloneChain, chainId: "pion-1", validators, accounts: [] });
  [provider.peer, before.peer] = [before, provider];
  for (const chain of [provider, before]) chain.relay(MsgCreateClient, chain.clientOf());
  connect(before, provider);
  provider.launch([alice, bob], {}, { connectionId: CONNECTION });

  const start = { chain_id: "pion-1", initial_height: `${before.height + 1n}`, genesis_time: formatTime(before.time) };
  const database = new Database(memoryBackend());
  const open = () =>
    Engine.open({
      ...{
        database,
        keepRecent: 100n,
        clock: clockOf(5n * SECOND),
        openApp: (log) => StoredApp.open(database, { log }),
      },
      genesis: () => parseGenesis({ ...start, app_state: before.export() }),
      signingKeys: () => new Map([alice, olive].map((who) => [who.consensus, who.consensusPrivateKey])),
    });
  const { genesisState } = provider.query(ProviderQuery.queryConsumerGenesis, { consumerId: "0" });
  return { engine: await open(), open, genesisState };
}

const view = (engine) => engine.chain.app.current.view();
const powersAt = ({ chain }, ahead) =>
  Object.fromEntries(
    chain.validatorsAt(chain.height + ahead).map(({ address, votingPower }) => [toHex(address), votingPower]),
  );

test("the changeover's block proposes the channel, and the provider's validators sign two blocks later", async () => {
  const { engine, genesisState } = await readyToChangeOver();
  await stageChangeover(engine, genesisState);
  assert.equal(engine.chain.app.kind, "standalone");
  await engine.advance({ blocks: 1 });
  assert.equal(engine.chain.app.kind, "democracy");
  assert.equal(view(engine).ibc.channel(CCV).state, State.INIT);
  assert.deepEqual(powersAt(engine, 1n), { [alice.consensus]: 5n, [olive.consensus]: 7n });
  assert.deepEqual(powersAt(engine, 2n), { [alice.consensus]: 400n, [bob.consensus]: 300n });
  await engine.advance({ blocks: 4 });
  assert.equal(view(engine).staking.bondedValidators().length, 2, "its own validators stay on as representatives");
  assert.deepEqual(engine.chain.tip.notes, []);
});

test("a fault from before the changeover costs the chain's own stake, and a later one is reported", async () => {
  const { engine, genesisState } = await readyToChangeOver();
  await stageChangeover(engine, genesisState);
  await engine.doubleSign(fromHex(olive.consensus));
  assert.equal(view(engine).staking.validator(olive.operator).tokens, 6_650_000n);
  assert.deepEqual(state.outbox.values(view(engine)), []);
  await engine.advance({ blocks: 3 });
  await engine.doubleSign(fromHex(alice.consensus));
  assert.equal(view(engine).staking.validator(alice.operator).tokens, 5_000_000n);
  assert.equal(state.outbox.values(view(engine)).length, 1);
});

test("a staged changeover outlasts a restart, a revert undoes it, and it gives the same state again", async () => {
  const { engine: first, open, genesisState } = await readyToChangeOver();
  await first.takeSnapshot({ name: "before", note: "" });
  await stageChangeover(first, genesisState);
  await (await open()).advance({ blocks: 1 });
  const engine = await open();
  const { appHash } = engine.chain.tip;
  assert.equal(engine.chain.app.kind, "democracy");

  await engine.revertToSnapshot("before");
  assert.equal(engine.chain.app.kind, "standalone");
  await stageChangeover(engine, genesisState);
  await engine.advance({ blocks: 1 });
  assert.equal(toHex(engine.chain.tip.appHash), toHex(appHash));
});

test("a changeover that cannot work is refused, and leaves the chain as it was", async () => {
  const { engine, genesisState } = await readyToChangeOver();
  await assert.rejects(stageChangeover(engine, { ...genesisState, preCCV: false }), {
    message: "this consumer genesis is for a new chain, not for a changeover",
  });
  await assert.rejects(stageChangeover(engine, { ...genesisState, connectionId: "connection-7" }), {
    message: "app_state.ccvconsumer: could not find connection(connection-7): connection not found",
  });
  await engine.advance({ blocks: 1 });
  await stageChangeover(engine, genesisState);
  await engine.advance({ blocks: 1 });
  await assert.rejects(stageChangeover(engine, genesisState), {
    message: "this is a democracy chain, not a standalone one",
  });
});
