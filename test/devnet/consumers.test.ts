import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgAssignConsumerKey, MsgRemoveConsumer } from "#proto/ccv/provider-tx";
import { addressCodecs, moduleAddress } from "../../src/crypto/address.ts";
import { pathOf } from "../../src/devnet/guests/link.ts";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { MINUTE } from "../../src/encoding/time.ts";
import { reportMisbehaviour } from "../../src/relayer/evidence.ts";
import { consensusKeyJson } from "../../src/tx/public-key.ts";
import { msg } from "../support/chains/chain.ts";
import {
  addressOf,
  balancesOf,
  openConsumerNetwork,
  openNetwork,
  operatorAddressOf,
  sendAs,
  transfer,
} from "../support/devnets/network.ts";

const NOTHING = { packets: 0, acknowledgements: 0 };

/** A key whose private half the devnet has not been given. */
function foreignKey(name) {
  const { publicKey, privateKey } = memberCalled(name).consensusKey;
  return {
    key: consensusKeyJson(publicKey),
    private_key: toBase64(privateKey),
  };
}

const assign = (net, name, key) =>
  sendAs(
    net.provider,
    name,
    msg(MsgAssignConsumerKey, {
      consumerId: "0",
      signer: addressOf(name),
      providerAddr: operatorAddressOf(name),
      consumerKey: JSON.stringify(key),
    }),
  );

const standings = async ({ devnet }) =>
  Object.fromEntries((await devnet.status()).validators.map((v) => [v.name, v.standing]));
const states = ({ channels }) => channels.map((c) => `${c.port}: ${c.state}, ${c.provider_port}: ${c.provider_state}`);

test("a consumer starts with both channels open, and only once, and only when launched", async () => {
  const { devnet, launch } = await openNetwork();
  const id = await launch();
  const started = await devnet.startConsumer({ id });
  assert.deepEqual(states(started), ["consumer: open, provider: open", "transfer: open, transfer: open"]);
  await assert.rejects(devnet.startConsumer({ id }), { message: "Consumer 0 (pion) runs already" });
  await assert.rejects(devnet.startConsumer({ id: await launch({ members: [] }) }), {
    message: "consumer 1 is registered, and only a launched one can start",
  });
});

test("a change of power reaches every consumer within the advance that ends the epoch", async () => {
  const { devnet, launch, delegate, powers } = await openNetwork("app_state.provider.params.blocks_per_epoch=100");
  await devnet.startConsumer({ id: await launch({ members: ["alice", "bob"] }) });
  await devnet.startConsumer({ id: await launch({ chainId: "demos", members: ["bob"] }), democracy: true });
  await delegate("bob", 7e6);
  const { happenings } = await devnet.advance({ to: "epoch" });
  assert.deepEqual(
    happenings.map(({ text }) => text),
    ["Consumer 0 (pion): bob went from power 100 to 107", "Consumer 1 (demos): bob went from power 100 to 107"],
  );
  assert.deepEqual([await powers(0), await powers(1)], [{ alice: 100, bob: 107 }, { bob: 107 }]);
});

test("without relaying a packet waits, until the next relay", async () => {
  const net = await openConsumerNetwork();
  await net.delegate("bob", 5e6);
  assert.deepEqual(await net.advance("0s", 10, false), []);
  assert.deepEqual((await net.guest()).channels[0].from_provider, { packets: 1, acknowledgements: 0 });
  await net.devnet.relay();
  assert.deepEqual((await net.guest()).channels[0].from_provider, NOTHING);
  assert.equal((await net.powers()).bob, 105);
});

test("light clients outlive a skip of a year, and all chains end at one time", async () => {
  const net = await openConsumerNetwork();
  assert.deepEqual(await net.advance("365d"), []);
  const { time, chains } = await net.devnet.status();
  assert.deepEqual([chains[0].time, ...chains[0].clients.map(({ status }) => status)], [time, "active", "active"]);
  await net.delegate("bob", 5e6);
  assert.deepEqual(await net.advance("0s", 6), ["Consumer 0 (pion): bob went from power 100 to 105"]);
});

test("a long skip tells how far it has come, before the blocks are counted", async () => {
  const [net, reports] = [await openConsumerNetwork(), []];
  await net.devnet.advance({ time: "60d", blocks: 1 }, (made, _total, share) => reports.push({ made, share }));
  const shares = reports.filter(({ made }) => made === 0).map(({ share }) => share);
  assert.ok(shares.length > 2 && shares.every((share, index) => share > (shares[index - 1] ?? 0) && share < 1));
  assert.deepEqual(reports.at(-1), { made: 1, share: 1 });
});

test("without relaying the clients expire, and an advance says what is stuck and goes on", async () => {
  const net = await openConsumerNetwork();
  await net.delegate("bob", 5e6);
  await net.advance("0s", 6, false);
  assert.deepEqual(await net.advance("15d", 1, false), [
    "Consumer 0 (pion): its client of the provider, 07-tendermint-0, expired",
    "Consumer 0 (pion): the provider's client of it, 07-tendermint-0, expired",
  ]);
  assert.deepEqual(
    (await net.guest()).clients.map(({ status }) => status),
    ["expired", "expired"],
  );
  assert.deepEqual(await net.advance("1d", 3), [
    "Consumer 0 (pion): could not relay: the client 07-tendermint-0 on pion is expired",
  ]);
});

test("a consumer cannot start once the provider's client of it has expired", async () => {
  const net = await openNetwork();
  const id = await net.launch();
  await net.advance("14d");
  await assert.rejects(net.devnet.startConsumer({ id }), {
    message: "the provider's client of pion expired at 2025-01-14T05:48:05Z",
  });
});

test("a change of validators that times out closes the channel and stops the consumer", async () => {
  const net = await openConsumerNetwork("app_state.provider.params.ccv_timeout_period=3600s");
  for (const name of ["bob", "carol"]) {
    await net.delegate(name, 5e6);
    await net.advance("0s", 6, false);
  }
  await net.advance("2h", 1, false);
  assert.deepEqual(await net.advance("0s", 2), ["Consumer 0 (pion) stopped"]);
  assert.equal(states(await net.guest())[0], "consumer: closed, provider: closed");
});

test("a transfer that times out is refunded", async () => {
  const net = await openConsumerNetwork();
  const before = await balancesOf(net.provider, addressOf("operator"));
  await transfer(net.provider, 9, addressOf("stranger", "consumer"), { channel: "channel-1" });
  await net.advance("2h", 1, false);
  assert.equal((await balancesOf(net.provider, addressOf("operator"))).stake, before.stake - 9n);
  await net.devnet.relay();
  assert.deepEqual(await balancesOf(net.provider, addressOf("operator")), before);
});

test("a second jailing bounces off the slash meter, and is retried once the meter has filled", async () => {
  const net = await openConsumerNetwork("app_state.provider.params.slash_meter_replenish_fraction=0.1");
  await net.delegate("alice", 1e8);
  await net.advance("0s", 6);
  await net.devnet.setSigning({ validator: "carol", consumer: "0", signing: false });
  await net.advance("0s", 110);
  await net.devnet.setSigning({ validator: "dave", consumer: "0", signing: false });
  await net.advance("0s", 110);
  assert.deepEqual(await standings(net), { alice: "active", bob: "active", carol: "jailed", dave: "active" });
  assert.deepEqual((await net.guest()).channels[0].to_provider, NOTHING);

  await net.advance("1h", 2);
  assert.equal((await standings(net)).dave, "active");
  await net.advance("61m", 8);
  assert.equal((await standings(net)).dave, "jailed");
  assert.deepEqual(await net.powers(), { alice: 201, bob: 100 });
});

test("a double sign with a replaced key tombstones its validator on the provider", async () => {
  const net = await openConsumerNetwork();
  await assign(net, "dave", await net.devnet.addConsensusKey({ name: "dave-2" }));
  assert.deepEqual(await net.advance("0s", 6), ["Consumer 0 (pion): dave signs with a new key"]);
  const { happenings } = await net.devnet.doubleSign({ validator: "dave", consumer: "0" });
  assert.deepEqual(
    happenings.map(({ text }) => text),
    ["Validator dave is now tombstoned, and lost 5000000 of its 100000000 tokens"],
  );
});

test("a fork of the consumer tombstones those who signed both sides", async () => {
  const [net, twin] = [await openConsumerNetwork(), await openConsumerNetwork()];
  const [honest, fork] = [await net.chainOf("0"), await twin.chainOf("0")];
  const path = pathOf(net.network, await net.network.open(net.network.find("0")));
  assert.equal(await reportMisbehaviour(path, "0", fork.node), false);
  await twin.devnet.setSigning({ validator: "bob", consumer: "0", signing: false });
  await honest.engine.advance({ blocks: 1 });
  await fork.engine.advance({ skip: 1n, blocks: 1 });
  await net.provider.engine.advance({ skip: MINUTE, blocks: 1 });
  assert.equal(await reportMisbehaviour(path, "0", fork.node), true);
  assert.deepEqual(await standings(net), {
    alice: "tombstoned",
    bob: "active",
    carol: "tombstoned",
    dave: "tombstoned",
  });
});

test("a validator without its private key is down, and too many such are refused", async () => {
  const { devnet, launch } = await openNetwork();
  const [alice, bob] = [foreignKey("a"), foreignKey("b")];
  const id = await launch({ keys: { alice: alice.key, bob: bob.key } });
  await assert.rejects(devnet.startConsumer({ id }), {
    message: /^consumer 0 could make no block: this home lacks the private keys assigned by (alice, bob|bob, alice)$/,
  });
  await assert.rejects(devnet.startConsumer({ id, keys: [{ validator: "alice", ...bob }] }), {
    message: "the key given for alice is not the one that it has on consumer 0",
  });
  const { validators } = await devnet.startConsumer({ id, keys: [{ validator: "alice", ...alice }] });
  assert.deepEqual(
    validators.filter(({ down }) => down).map(({ name, has_key }) => [name, has_key]),
    [["bob", false]],
  );
  await assert.rejects(devnet.setSigning({ validator: "bob", consumer: id, signing: true }), {
    message: "bob stays down: the key that it assigned is not in this home",
  });
});

test("a consumer that a missing key halts holds up nothing, and goes on once the key is added", async () => {
  const net = await openConsumerNetwork();
  await net.delegate("alice", 1e8);
  const { key, private_key } = foreignKey("a");
  await assign(net, "alice", key);
  assert.deepEqual((await net.advance("0s", 20)).slice(-2), [
    "Consumer 0 (pion): alice counts as down, since its private key is not in this home",
    "Consumer 0 (pion) makes no blocks: the chain is halted: 201 of its 501 voting power is down",
  ]);
  await net.devnet.addConsensusKey({ private_key });
  assert.deepEqual(await net.advance("0s", 2), []);
  assert.equal((await net.guest()).time, (await net.devnet.status()).time);
});

test("a removed consumer's channel is closed, and the network moves on", async () => {
  const net = await openConsumerNetwork();
  await sendAs(net.provider, "operator", msg(MsgRemoveConsumer, { consumerId: "0", owner: addressOf("operator") }));
  assert.deepEqual(await net.advance("22d"), ["Consumer 0 (pion) was removed"]);
  assert.equal(states(await net.guest())[0], "consumer: closed, provider: closed");
  assert.deepEqual(await net.advance("30d", 10), [
    "Consumer 0 (pion): the channel to the provider, channel-0, is closed: nothing secures this chain any more",
  ]);
});

test("a standalone chain changes over to the provider's validators, on the connection that it had", async () => {
  const net = await openNetwork();
  const { connection_id, validators: own } = await net.devnet.startStandalone({ chain_id: "pion" });
  await assert.rejects(net.devnet.startStandalone({ chain_id: "pion" }), {
    message: "a chain called pion runs already",
  });
  const id = await net.launch({ members: ["alice", "bob"], connectionId: connection_id });
  await net.devnet.takeSnapshot({ name: "before" });
  await assert.rejects(net.devnet.startConsumer({ id }), {
    message: "consumer 0 names a connection, so it is a standalone chain's changeover",
  });

  const started = await net.devnet.startConsumer({ id, changeover: true });
  assert.equal(states(started)[0], "consumer: open, provider: open");
  assert.ok(
    started.validators.every((signer) => own.every((old) => old.consensus_address !== signer.consensus_address)),
  );
  await net.delegate("bob", 5e6);
  await net.advance("0s", 6);
  assert.deepEqual(await net.powers(), { alice: 100, bob: 105 });

  await net.devnet.revert({ name: "before" });
  await net.advance();
  const { consumer_id, validators } = await net.guest();
  assert.deepEqual([consumer_id, validators], [null, own]);
});

test("a snapshot covers every chain, and which chains there are", async () => {
  const net = await openNetwork();
  const { devnet } = net;
  const id = await net.launch();
  const record = async (name) => (await devnet.takeSnapshot({ name })) && devnet.status();
  const alone = await record("alone");
  await devnet.startConsumer({ id });
  const plain = await record("plain");
  await devnet.revert({ name: "alone" });
  assert.deepEqual(await devnet.status(), alone);
  await devnet.startConsumer({ id, democracy: true, prefix: "demos" });
  await net.advance("3h", 4);
  const democracy = await record("democracy");

  for (const [name, status] of Object.entries({ plain, democracy, alone })) {
    await devnet.revert({ name });
    assert.deepEqual(await devnet.status(), status);
  }
  await devnet.dropSnapshot({ name: "plain" });
  assert.deepEqual(net.network.storage.slots(), [1]);
  await devnet.reset();
  assert.deepEqual(net.network.storage.slots(), []);
});

test("a consumer that sends in every block does not keep the relayer going for ever", async () => {
  const net = await openNetwork();
  const id = await net.launch({ blocksPerDistributionTransmission: 1n });
  await net.devnet.startConsumer({
    id,
    democracy: true,
    overrides: ['app_state.ccvconsumer.params.reward_denoms=["stake"]'],
  });
  assert.deepEqual(await net.advance("0s", 20), []);
  const pool = addressCodecs("cosmos").account.format(moduleAddress("consumer_rewards_pool"));
  assert.ok((await balancesOf(net.provider, pool)).voucher > 0n);
});

test("the same steps give the same app hashes", async () => {
  async function hashes() {
    const net = await openConsumerNetwork();
    await net.advance("30d", 7);
    return [net.provider, await net.chainOf("0")].map(({ engine }) => engine.chain.tip.appHash);
  }
  assert.deepEqual(await hashes(), await hashes());
});

test("nothing starts beside a provider whose own commits cannot be signed", async () => {
  const { devnet, launch, provider } = await openNetwork();
  const id = await launch();
  for (const name of ["alice", "bob"])
    provider.engine.options.signingKeys().delete(memberCalled(name).consensusKey.address);
  await assert.rejects(devnet.startConsumer({ id }), {
    message: "no light client can follow this provider: the keys of a third or more of its power are not in this home",
  });
});
