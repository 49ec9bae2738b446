import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgDelegate, MsgUndelegate } from "#proto/cosmos/staking";
import { Order, State } from "#proto/ibc/channel";
import { relayChain } from "../../src/devnet/guests/link.ts";
import { DAY, HOUR } from "../../src/encoding/time.ts";
import { reversed } from "../../src/relayer/chain.ts";
import { channelsOf, proposeChannel } from "../../src/relayer/channels.ts";
import { createClient, trustOf, updateClient } from "../../src/relayer/clients.ts";
import { headersUpTo } from "../../src/relayer/headers.ts";
import { backlogOf } from "../../src/relayer/packets.ts";
import { finishHandshakes, openChannel, openConnection, relayPackets } from "../../src/relayer/relay.ts";
import { msg, stake } from "../support/chains/chain.ts";
import { addressOf, balancesOf, openNetwork, operatorAddressOf, sendAs, transfer } from "../support/devnets/network.ts";

const FUNDS = 1_000_000_000_000n;
const TRANSFERS = {
  connectionId: "connection-0",
  portId: "transfer",
  counterpartyPortId: "transfer",
  ordering: Order.UNORDERED,
  version: "",
};
const stranger = addressOf("stranger");

async function connectedPair() {
  const [a, b] = await Promise.all(
    ["alpha-1", "beta"].map(async (id) => (await openNetwork(`chain_id=${id}`)).provider),
  );
  const side = async (own, other) => ({
    chain: relayChain(own),
    clientId: await createClient(relayChain(own), other.node),
  });
  const path = { from: await side(a, b), to: await side(b, a) };
  assert.equal(await openConnection(path), "connection-0");
  return { a, b, path };
}

async function pairWithChannel() {
  const pair = await connectedPair();
  assert.equal(await openChannel(pair.path, TRANSFERS), "channel-0");
  return { ...pair, backlog: async () => backlogOf(pair.path, (await channelsOf(pair.path))[0]) };
}

test("packets of many blocks cross in one transaction, and their acknowledgements in another", async () => {
  const { a, b, path, backlog } = await pairWithChannel();
  for (const amount of [1, 20, 300]) {
    await transfer(a, amount, stranger);
    await a.engine.advance({ blocks: 37 });
  }
  assert.deepEqual(await backlog(), { unreceived: [1n, 2n, 3n], unacknowledged: [] });
  const heights = () => [a, b].map(({ engine }) => Number(engine.chain.height));
  const before = heights();

  await relayPackets(path);
  assert.deepEqual(await balancesOf(b, stranger), { voucher: 321n });
  assert.deepEqual(await backlog(), { unreceived: [], unacknowledged: [] });
  // Each has a transaction and a block to prove it by. The idle one first catches up with the other's time.
  assert.deepEqual(heights(), [before[0] + 2, before[1] + 3]);
  await relayPackets(path);
  assert.deepEqual(heights(), [before[0] + 2, before[1] + 3]);
});

test("an error acknowledgement and both kinds of timeout refund the sender, and hold up no other packet", async () => {
  const { a, b, path, backlog } = await pairWithChannel();
  await transfer(a, 1, "nobody");
  await transfer(a, 20, stranger);
  const timeoutHeight = { revisionNumber: 0n, revisionHeight: b.engine.chain.height + 1n };
  await transfer(a, 300, stranger, { timeoutHeight, timeoutTimestamp: 0n });
  await transfer(a, 4000, stranger, { timeoutTimestamp: a.engine.nextBlockTime + DAY });
  await a.engine.advance({ skip: 2n * HOUR, blocks: 1 });

  await relayPackets(path);
  assert.deepEqual(await balancesOf(b, stranger), { voucher: 4000n });
  assert.deepEqual(await balancesOf(a, addressOf("operator")), { stake: FUNDS - 4000n });
  assert.deepEqual(await backlog(), { unreceived: [], unacknowledged: [] });
});

test("a filter leaves other channels' packets waiting", async () => {
  const { a, b, path } = await pairWithChannel();
  await openChannel(reversed(path), TRANSFERS);
  await transfer(a, 1, stranger);
  await transfer(a, 20, stranger, { channel: "channel-1" });
  await relayPackets(path, ({ channelId }) => channelId === "channel-1");
  assert.deepEqual(await balancesOf(b, stranger), { voucher: 20n });
});

test("handshakes that the chains began are finished, past one that is refused", async () => {
  const { path } = await connectedPair();
  await proposeChannel(path.from.chain, { ...TRANSFERS, counterpartyPortId: "provider" });
  await proposeChannel(path.from.chain, TRANSFERS);
  await proposeChannel(path.to.chain, TRANSFERS);
  await assert.rejects(finishHandshakes(path), /expected ORDER_ORDERED channel, got ORDER_UNORDERED/);
  const states = (await channelsOf(path)).map(({ near, far }) => [near.state, far?.state]);
  assert.deepEqual(states, [
    [State.INIT, undefined],
    [State.OPEN, State.OPEN],
    [State.OPEN, State.OPEN],
  ]);
});

test("a client follows a change of the whole set, by headers in between", async () => {
  const { a, path } = await connectedPair();
  const stakeOf = (name) => ({ delegatorAddress: addressOf(name), validatorAddress: operatorAddressOf(name) });
  for (const name of ["alice", "bob", "carol"])
    await sendAs(a, name, msg(MsgUndelegate, { ...stakeOf(name), amount: stake(1e8) }));
  await sendAs(a, "dave", msg(MsgDelegate, { ...stakeOf("dave"), amount: stake(1e8) }));
  await a.engine.advance({ blocks: 9 });
  assert.equal((await headersUpTo(a.node, await trustOf(path.to), a.engine.chain.height)).length > 1, true);
  await updateClient(path);
  assert.equal((await trustOf(path.to)).client.latestHeight.revisionHeight, a.engine.chain.height);
});

test("nothing is relayed to a chain whose client has expired", async () => {
  const { a, b, path } = await pairWithChannel();
  await transfer(a, 1, stranger, { timeoutTimestamp: a.engine.nextBlockTime + 30n * DAY });
  await b.engine.advance({ skip: 15n * DAY, blocks: 1 });
  await assert.rejects(relayPackets(path), { message: "the client 07-tendermint-0 on beta is expired" });
});

test("the relayer waits for the blocks of chains that make their own", async (t) => {
  const { a, b, path } = await pairWithChannel();
  await transfer(a, 5, stranger);
  const timer = setInterval(() => Promise.all([a, b].map(({ engine }) => engine.advance({ blocks: 1 }))), 20);
  t.after(() => clearInterval(timer));
  const passive = ({ chain, clientId }) => ({ chain: { node: chain.node, signer: chain.signer }, clientId });
  await relayPackets({ from: passive(path.from), to: passive(path.to) });
  assert.deepEqual(await balancesOf(b, stranger), { voucher: 5n });
});
