import assert from "node:assert/strict";
import { test } from "node:test";
import {
  MsgAssignConsumerKey,
  MsgCreateConsumer,
  MsgOptIn,
  MsgOptOut,
  MsgRemoveConsumer,
} from "#proto/ccv/provider-tx";
import { MsgSend } from "#proto/cosmos/bank";
import { consumerListLines } from "../../src/cli/output/consumer-list.ts";
import { consumerStatusLines } from "../../src/cli/output/consumer-status.ts";
import { validatorStatusLines } from "../../src/cli/output/validator-status.ts";
import { addressCodecs } from "../../src/crypto/address.ts";
import { pathOf } from "../../src/devnet/guests/link.ts";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { viewOf } from "../../src/devnet/status/provider.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { DAY } from "../../src/encoding/time.ts";
import { defaultInitialization } from "../../src/modules/provider/messages/create-consumer.ts";
import { reversed } from "../../src/relayer/chain.ts";
import { channelsOf } from "../../src/relayer/channels.ts";
import { deliver } from "../../src/relayer/delivery.ts";
import { packetErrands } from "../../src/relayer/packets.ts";
import { clientProblems } from "../../src/survey/light-client.ts";
import { setProblems } from "../../src/survey/set-problems.ts";
import { consumerStatus } from "../../src/survey/status/consumer.ts";
import { consumerList } from "../../src/survey/status/list.ts";
import { validatorStatus } from "../../src/survey/status/validator.ts";
import { ProviderView } from "../../src/survey/view.ts";
import { msg, stake } from "../support/chains/chain.ts";
import { addressOf, openConsumerNetwork, openNetwork, operatorAddressOf, sendAs } from "../support/devnets/network.ts";

const keyOf = (name) => ({ ed25519: memberCalled(name).consensusKey.publicKey });
const codesOf = ({ problems }) => problems.map(({ code }) => code);
const nodesOf = (node, id = "0") => new Map([[id, { connect: async () => node, halt: "" }]]);
const NO_NODES = new Map();

async function openWatched(...settings) {
  const net = await openConsumerNetwork(...settings);
  const { node } = await net.chainOf("0");
  const act = (name, type, fields) =>
    sendAs(
      net.provider,
      name,
      msg(type, { signer: addressOf(name), providerAddr: operatorAddressOf(name), consumerId: "0", ...fields }),
    );
  async function validator(name, inquiry = {}, view = viewOf(net.provider)) {
    const entrant = await view.findValidator(operatorAddressOf(name));
    return validatorStatus(view, entrant, { nodes: nodesOf(node), ...inquiry });
  }
  const consumer = (nodes = nodesOf(node), id = "0") => consumerStatus(viewOf(net.provider), id, { nodes });
  function assign(name, keyName) {
    const key = { "@type": "/cosmos.crypto.ed25519.PubKey", key: toBase64(keyOf(keyName).ed25519) };
    return act(name, MsgAssignConsumerKey, { consumerKey: JSON.stringify(key) });
  }
  return { ...net, node, act, assign, validator, consumer };
}

/** Carries the provider's packets, and makes no block after the one that takes them. */
async function relayOnce({ network }) {
  const path = reversed(pathOf(network, await network.open(network.find("0"))));
  const [{ near, far }] = await channelsOf(path);
  await deliver(path, await packetErrands(path, { near, far }));
}

test("a set is judged by its thirds", () => {
  const judged = (...members) => setProblems("0", "It", members).map(({ code }) => code);
  const member = (power, isDown = false) => ({ name: "a", power, isDown });
  assert.deepEqual(judged(), ["set_empty"]);
  assert.deepEqual(judged(member(33n, true), member(33n), member(33n), member(1n)), []);
  assert.deepEqual(judged(member(2n), member(1n), member(1n), member(1n), member(1n)), ["set_hangs_on_one"]);
  const sixths = [true, true, false, false, false, false].map((isDown) => member(1n, isDown));
  assert.deepEqual(judged(...sixths), ["set_cannot_make_blocks"]);
});

test("the old key must sign until the consumer has the new one, with or without its node", async () => {
  const net = await openWatched();
  async function outlook(nodes = undefined) {
    const status = await net.validator("bob", { nodeKey: keyOf("spare"), ...(nodes && { nodes }) });
    const [{ key_stage, next_key_stage, node_key }] = status.consumers;
    return [key_stage, next_key_stage, node_key, ...codesOf(status)];
  }
  const changing = ["wrong_key", "key_changing"];
  await net.devnet.advance({ to: "epoch" });
  await net.assign("bob", "spare");
  assert.deepEqual(await outlook(), ["signing", "assigned", "right from next epoch", ...changing]);
  await net.advance("0s", 5, false);
  assert.deepEqual(await outlook(), ["signing", "sent", "right once received", ...changing]);
  assert.deepEqual(await outlook(NO_NODES), ["received", "sent", "right once received", ...changing]);
  const { changes } = await net.consumer();
  assert.deepEqual([changes.unacknowledged, changes.unreceived], [1, 1]);
  assert.match(changes.times_out, /^2025-01-29T/);
  await relayOnce(net);
  assert.deepEqual(await outlook(), ["signing", "received", "right once received", ...changing]);
  await net.devnet.relay();
  assert.deepEqual(await outlook(), ["signing", null, "right"]);
  assert.deepEqual(await outlook(NO_NODES), ["received", null, "right"]);

  await net.assign("bob", "later");
  const [{ replaced_keys }] = (await net.validator("bob")).consumers;
  assert.match(replaced_keys[0].slashable_until, /^2025-01-22T/);
});

test("one that has opted out must sign until the consumer hears of it, and an emptied set is critical", async () => {
  const net = await openWatched();
  await net.act("bob", MsgOptOut);
  await net.advance("0s", 5, false);
  assert.equal((await net.validator("bob", { nodes: NO_NODES })).consumers[0].must_sign, "until received");
  await net.devnet.relay();
  assert.equal((await net.validator("bob")).consumers[0].concerns, false);
  await net.devnet.advance({ to: "epoch" });
  for (const name of ["alice", "carol", "dave"]) await net.act(name, MsgOptOut);
  assert.deepEqual(codesOf(await net.consumer()), ["set_empty"]);
});

test("missed blocks warn at a tenth of those allowed, and are critical at half", async () => {
  const net = await openWatched();
  await net.devnet.setSigning({ validator: "bob", consumer: "0", signing: false });
  const seen = new Map();
  while (seen.size < 27) {
    await net.advance("0s", 1, false);
    const status = await net.validator("bob");
    seen.set(status.consumers[0].missed_blocks.missed, codesOf(status).join());
  }
  assert.deepEqual(
    [4, 5, 24, 25].map((missed) => seen.get(missed)),
    ["", "missed_blocks", "missed_blocks", "missed_blocks_critical"],
  );
  const idle = (await net.consumer()).validators.filter(({ signing }) => !signing);
  assert.deepEqual(
    idle.map(({ moniker }) => moniker),
    ["bob"],
  );
  await net.advance("0s", 90, false);
  assert.ok(codesOf(await net.validator("bob")).includes("downtime_reported"));
  await net.devnet.relay();
  assert.ok(codesOf(await net.validator("bob")).includes("jailed"));
});

test("a report that the slash meter bounces is told by the devnet and by both statuses", async () => {
  const net = await openWatched();
  await net.delegate("alice", 150e6);
  await net.devnet.setSigning({ validator: "dave", consumer: "0", signing: false });
  await net.advance("0s", 120);
  await net.devnet.setSigning({ validator: "carol", consumer: "0", signing: false });
  assert.match(
    (await net.advance("0s", 60)).join("\n"),
    /the report that carol is down was bounced by the slash meter/,
  );
  assert.equal((await net.guest()).bounced_reports[0].name, "carol");
  assert.ok(codesOf(await net.consumer()).includes("report_bounced"));
  assert.deepEqual(codesOf(await net.validator("carol")), ["downtime_reported"]);
});

test("clients warn in the last third of their trust, and a stopped consumer slashes until its deletion", async () => {
  const net = await openWatched();
  await net.advance("240h", 1, false);
  assert.deepEqual(codesOf(await net.consumer()), ["client_expiring", "client_expiring"]);
  await net.advance("120h", 1, false);
  assert.deepEqual(codesOf(await net.validator("bob")), ["client_expired", "client_expired"]);
  await sendAs(net.provider, "operator", msg(MsgRemoveConsumer, { consumerId: "0", owner: addressOf("operator") }));
  const { deletion_time } = await net.consumer();
  assert.match(deletion_time, /^2025-02-06T/);
  assert.equal((await net.validator("bob")).consumers[0].slashable_until, deletion_time);
});

test("a node that is not the consumer's, or is behind, yields no facts", async () => {
  const net = await openWatched();
  const twin = await net.launch();
  const behind = { ...net.node, status: async () => ({ ...(await net.node.status()), catchingUp: true }) };
  for (const [node, id, code] of [
    [net.provider.node, "0", "wrong_chain"],
    [net.node, twin, "wrong_chain"],
    [behind, "0", "node_behind"],
  ]) {
    const status = await net.consumer(nodesOf(node, id), id);
    assert.deepEqual([codesOf(status), status.blocks], [[code], null]);
  }
});

test("consumers that do not concern a validator cost no request, and every table fits 80 columns", async () => {
  const net = await openWatched();
  async function requests() {
    let count = 0;
    const counted = Object.entries(net.provider.node).map(([name, call]) => [
      name,
      (...args) => ++count && call(...args),
    ]);
    await net.validator("bob", {}, new ProviderView(async () => Object.fromEntries(counted), addressCodecs("cosmos")));
    return count;
  }
  await net.devnet.advance({ to: "epoch" });
  const alone = await requests();
  const metadata = { name: "A long name ".repeat(4), description: "-", metadata: "{}" };
  for (let index = 0; index < 5; index++) await net.launch({ members: ["alice"], chainId: "c".repeat(50) });
  for (let index = 0; index < 145; index++) {
    const fields = { submitter: addressOf("operator"), chainId: `${"idle".repeat(10)}-1`, metadata };
    await sendAs(net.provider, "operator", msg(MsgCreateConsumer, fields));
  }
  assert.equal(await requests(), alone);

  const status = await net.validator("alice");
  assert.ok(validatorStatusLines(status, { all: false }).includes("It has no part in 145 other consumers. See --all."));
  const tables = [
    ...validatorStatusLines(status, { all: true }),
    ...consumerStatusLines(await net.consumer()),
    ...consumerListLines(await consumerList(viewOf(net.provider), {})),
  ];
  assert.deepEqual(
    tables.filter((line) => line.length > 80),
    [],
  );
});

test("a change that waits warns in the last third of its time, and is critical once it has timed out", async () => {
  const net = await openWatched("app_state.provider.params.ccv_timeout_period=10800s");
  await net.delegate("bob", 1e6);
  await net.advance("0s", 5, false);
  const seen = [];
  for (const time of ["115m", "10m", "1h"]) {
    await net.advance(time, 1, false);
    seen.push(codesOf(await net.consumer()));
  }
  assert.deepEqual(seen, [[], ["change_timing_out"], ["change_timed_out"]]);
  await net.devnet.relay();
  assert.deepEqual(codesOf(await net.consumer(NO_NODES)), ["consumer_stopped"]);
});

test("a launch that would fail warns from a day before, and after it has failed", async () => {
  const net = await openWatched();
  const spawnTime = net.provider.engine.nextBlockTime + 2n * DAY;
  const fields = {
    submitter: addressOf("operator"),
    chainId: "lonely-1",
    metadata: { name: "Lonely", description: "-", metadata: "{}" },
    initializationParameters: { ...defaultInitialization(), spawnTime },
  };
  await sendAs(net.provider, "operator", msg(MsgCreateConsumer, fields));
  const seen = [];
  for (const time of ["23h", "2h", "24h"]) {
    await net.advance(time);
    seen.push(codesOf(await net.consumer(NO_NODES, "1")));
  }
  assert.deepEqual(seen, [[], ["launch_would_fail"], ["launch_failed"]]);
});

test("a key that will be the wrong one only warns, while the validator need not sign yet", async () => {
  const net = await openWatched();
  await net.act("bob", MsgOptOut);
  await net.advance("0s", 6);
  await net.devnet.advance({ to: "epoch" });
  await net.act("bob", MsgOptIn);
  assert.deepEqual(codesOf(await net.validator("bob", { nodeKey: keyOf("bob") })), []);
  assert.deepEqual(codesOf(await net.validator("bob", { nodeKey: keyOf("spare") })), ["key_not_expected"]);
});

test("rewards under a denom that is not allowed are stranded", async () => {
  const net = await openNetwork();
  const id = await net.launch({ blocksPerDistributionTransmission: 5n });
  await net.devnet.startConsumer({ id, overrides: ['app_state.ccvconsumer.params.reward_denoms=["stake"]'] });
  await net.delegate("alice", 1e6);
  await net.advance("0s", 6);
  const payment = { fromAddress: addressOf("alice", "consumer"), toAddress: addressOf("bob", "consumer") };
  await sendAs(await net.chainOf("0"), "alice", msg(MsgSend, { ...payment, amount: [stake(1)] }), "consumer", {
    fees: [stake(1000)],
  });
  await net.advance("0s", 10);
  const status = await consumerStatus(viewOf(net.provider), id, { nodes: NO_NODES });
  assert.deepEqual(codesOf(status), ["stranded_rewards"]);
  assert.deepEqual(
    status.rewards.pool.map(({ amount, allowed }) => [amount, allowed]),
    [["250", false]],
  );
});

test("a frozen client is critical, however long it would be trusted", () => {
  const client = { id: "07-tendermint-0", host: "provider", expires: 9n * DAY, trustingPeriod: 10n * DAY, now: 0n };
  const judged = (status) => clientProblems("0", { ...client, status }).map(({ severity, code }) => [severity, code]);
  assert.deepEqual([judged("active"), judged("frozen")], [[], [["critical", "client_frozen"]]]);
});
