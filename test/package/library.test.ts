import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { bank, ChainError, Devnet, type DevnetOptions, message, poa, provider, staking } from "../../src/index.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const DAY = 86_400_000_000_000n;

async function start(context: TestContext, options?: DevnetOptions) {
  const devnet = await Devnet.start(options);
  context.after(() => devnet.close());
  return devnet;
}

const pay = (chain, from, to, amount) =>
  chain.send(from, bank.Msg.send, {
    fromAddress: chain.address(from),
    toAddress: chain.address(to),
    amount: [{ denom: "stake", amount }],
  });

const balanceOf = async (chain, name, height?: bigint) =>
  (await chain.query(bank.Query.balance, { address: chain.address(name), denom: "stake" }, { height })).balance.amount;

async function runConsumer(devnet: Devnet) {
  const hub = devnet.provider;
  const { response } = await hub.send("operator", provider.Msg.createConsumer, {
    ...{ submitter: hub.address("operator"), chainId: "pion" },
    metadata: { name: "Pion", description: "A test chain", metadata: "{}" },
    initializationParameters: {
      ...{ initialHeight: { revisionHeight: 1n }, spawnTime: BigInt(Date.parse("2025-01-02")) * 1_000_000n },
      ...{ unbondingPeriod: 20n * DAY, ccvTimeoutPeriod: 28n * DAY, transferTimeoutPeriod: DAY },
      ...{ consumerRedistributionFraction: "0.75", blocksPerDistributionTransmission: 1000n, historicalEntries: 100n },
    },
  });
  const alice = { signer: hub.address("alice"), providerAddr: hub.operatorAddress("alice") };
  await hub.send("alice", provider.Msg.optIn, { ...alice, ...response });
  await devnet.advance({ to: "spawn" });
  const pion = await devnet.startConsumer(response.consumerId, { prefix: "pion" });
  // A consumer takes no transfers until its provider's first packet.
  const delegation = { delegatorAddress: alice.signer, validatorAddress: alice.providerAddr };
  await hub.send("alice", staking.Msg.delegate, { ...delegation, amount: { denom: "stake", amount: 1_000_000n } });
  await devnet.advance({ to: "epoch" });
  return pion;
}

test("any name is a key, and messages sent at once land in their order", async (context) => {
  const { provider: hub } = await start(context);
  const receipts = await Promise.all([pay(hub, "alice", "erin", 5n), pay(hub, "alice", "erin", 6n)]);
  await pay(hub, "erin", "bob", 1n);
  assert.deepEqual(
    receipts.map(({ height }) => height),
    [2n, 3n],
  );
  assert.deepEqual([await balanceOf(hub, "erin"), await balanceOf(hub, "erin", 2n)], [10n, 5n]);
});

test("a refusal is thrown with its code, and a misspelt field by its name", async (context) => {
  const { provider: hub } = await start(context);
  await assert.rejects(
    pay(hub, "alice", "bob", 10n ** 20n),
    (error) => error instanceof ChainError && error.code === 5,
  );
  await assert.rejects(hub.send("alice", bank.Msg.send, { amount: [{ denomination: "stake" }] }), {
    message: 'cosmos.base.v1beta1.Coin has no field "denomination". It has: denom, amount',
  });
});

test("a proposal passes with packed messages", async (context) => {
  const devnet = await start(context);
  const hub = devnet.provider;
  const params = { ...(await hub.query(staking.Query.params)).params, maxEntries: 9 };
  await devnet.pass(message(staking.Msg.updateParams, { authority: hub.governance, params }));
  assert.equal((await hub.query(staking.Query.params)).params.maxEntries, 9);
});

test("a consumer runs, is reverted with its provider, and is served, all in memory", async (context) => {
  const devnet = await start(context, { set: ["app_state.provider.params.blocks_per_epoch=5"] });
  await devnet.snapshot("empty");
  const pion = await runConsumer(devnet);
  await pay(pion, "alice", "erin", 7n);
  await devnet.snapshot("paid");
  await devnet.revert("empty");
  await assert.rejects(balanceOf(pion, "erin"), { message: "consumer 0 does not run on this devnet" });
  await devnet.revert("paid");

  const { rpc } = await devnet.serve();
  const get = async (url: string) => (await fetch(url)).json();
  assert.equal((await get(`${rpc}/genesis`)).result.genesis.chain_id, "provider");
  const rest = (await devnet.status()).chains[0].urls.rest.replace("tcp:", "http:");
  const { balances } = await get(`${rest}/cosmos/bank/v1beta1/balances/${pion.address("erin")}`);
  assert.deepEqual(balances, [{ denom: "stake", amount: "7" }]);
  await assert.rejects(devnet.serve(), { message: "this devnet is served already" });

  await devnet.close();
  await assert.rejects(get(`${rpc}/status`));
  await assert.rejects(devnet.advance(), { message: "this devnet is closed" });
  await assert.rejects(balanceOf(pion, "erin"), { message: "this devnet is closed" });
});

test("a folder is a home that commands share, and that opens again", async (context) => {
  const { home, output } = openTerminal();
  const devnet = await start(context, { home, validators: 2, poa: true });
  await devnet.serve();
  await output(`tx bank send alice ${devnet.provider.address("erin")} 3stake -y`);
  await devnet.close();
  await assert.rejects(Devnet.start({ home }), {
    message: `${home} is a home already: use Devnet.open, or another folder`,
  });
  const again = await Devnet.open(home);
  context.after(() => again.close());
  assert.equal(await balanceOf(again.provider, "erin"), 3n);
  assert.equal((await again.provider.query(poa.Query.validators)).validators.length, 2);
});

test("a port that is taken loses nothing, and another can be tried", async (context) => {
  const { port } = new URL((await (await start(context)).serve()).rpc);
  const devnet = await start(context);
  await pay(devnet.provider, "alice", "erin", 7n);
  await assert.rejects(devnet.serve({ rest: Number(port) }), /address already in use/);
  await pay(devnet.provider, "alice", "erin", 1n);
  const { rest } = await devnet.serve();
  const reply = await fetch(`${rest}/cosmos/bank/v1beta1/balances/${devnet.provider.address("erin")}`);
  assert.deepEqual((await reply.json()).balances, [{ denom: "stake", amount: "8" }]);
});

test("options that cannot work are refused", async () => {
  await assert.rejects(Devnet.start({ validators: 0 }), { message: "a devnet has 1 to 1000 validators, and not 0" });
  await assert.rejects(Devnet.start({ poa: true, classic: true }), /cannot be both/);
  await assert.rejects(Devnet.start({ set: ["app_state.nothing=1"] }), /app_state has no "nothing"/);
});
