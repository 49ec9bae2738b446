import assert from "node:assert/strict";
import { test } from "node:test";
import * as channel from "#proto/ibc/channel";
import { Query } from "#proto/ibc/channel-query";
import { Query as ConnectionQuery, MsgConnectionOpenInit, MsgConnectionOpenTry } from "#proto/ibc/connection";
import { MsgTransfer } from "#proto/ibc/transfer";
import { RequestCheckTx } from "#proto/tendermint/abci";
import { ProviderChainContext, providerChain } from "../../../src/app/provider.ts";
import { toUtf8 } from "../../../src/encoding/bytes.ts";
import { DAY, MINUTE } from "../../../src/encoding/time.ts";
import { OWN_PREFIX } from "../../../src/modules/ibc/connection/ends.ts";
import { IBC_VERSION } from "../../../src/modules/ibc/connection/versions.ts";
import { state } from "../../../src/modules/ibc/state.ts";
import { alice, eventLines, msg, olive, stake, TestChain } from "../../support/chains/chain.ts";
import {
  CLIENT,
  CONNECTION,
  connectedChains,
  eventValue,
  IbcChain,
  openChannel,
  pairedChains,
  proposal,
  relayed,
  sentPacket,
  writtenAck,
} from "../../support/chains/ibc.ts";

const { MsgAcknowledgement, MsgRecvPacket, MsgTimeout, Order, State } = channel;
const END = { portId: "transfer", channelId: "channel-0" };
const UNPROVEN = `receive packet verification failed: couldn't verify counterparty packet commitment: failed packet commitment verification for client (${CLIENT})`;

/** Transfers, over a port that also takes ordered channels and lets them be closed. */
class LenientContext extends ProviderChainContext {
  ports = {
    transfer: { ...this.ports.transfer, openInit: () => "ics20-1", openTry: () => "ics20-1", closeInit() {} },
  };
}

function linked(ordering = Order.UNORDERED, options = {}) {
  const [a, b] = connectedChains({ blueprint: { ...providerChain, Context: LenientContext }, ...options });
  openChannel(a, { ordering });
  return [a, b];
}

const transfer = (timeout) =>
  msg(MsgTransfer, {
    ...{ sourcePort: END.portId, sourceChannel: END.channelId, token: stake(1) },
    ...{ sender: alice.address, receiver: olive.address, ...timeout },
  });
const send = (chain, timeout = { timeoutTimestamp: chain.time + DAY }) =>
  sentPacket(chain.send(alice, transfer(timeout)));
const inFlight = (chain) => chain.query(Query.packetCommitments, END).commitments.map(({ sequence }) => sequence);
const didNothing = ({ data }) => data.at(-1) === channel.ResponseResultType.NOOP;

test("the handshakes leave a connection and a channel open on both chains", () => {
  for (const chain of linked()) {
    const { connections } = chain.query(ConnectionQuery.connections);
    assert.deepEqual(
      connections.map(({ id, state, counterparty }) => [id, state, counterparty.connectionId]),
      [
        [CONNECTION, State.OPEN, CONNECTION],
        ["connection-localhost", State.OPEN, "connection-localhost"],
      ],
    );
    const settled = { state: State.OPEN, ordering: Order.UNORDERED, version: "ics20-1", connectionHops: [CONNECTION] };
    assert.deepEqual(chain.query(Query.connectionChannels, { connection: CONNECTION }).channels, [
      { ...settled, counterparty: END, ...END },
    ]);
    assert.equal(chain.query(Query.channelClientState, END).identifiedClientState.clientId, CLIENT);
  }
});

test("a connection's second step must repeat the terms of the first", () => {
  const [a, b] = pairedChains();
  const counterparty = { clientId: CLIENT, connectionId: "", prefix: OWN_PREFIX };
  a.relay(MsgConnectionOpenInit, { clientId: CLIENT, counterparty, delayPeriod: MINUTE });
  const step = {
    ...{ clientId: CLIENT, counterparty: { ...counterparty, connectionId: CONNECTION } },
    ...{ counterpartyVersions: [IBC_VERSION], ...b.proofOf("proofInit", state.connections, CONNECTION) },
  };
  assert.equal(
    b.refuse(MsgConnectionOpenTry, step),
    `connection handshake open try failed: failed connection state verification for client (${CLIENT}): ` +
      "failed to verify membership proof at index 0: provided value doesn't match proof: invalid proof",
  );
  b.relay(MsgConnectionOpenTry, { ...step, delayPeriod: MINUTE });
});

test("a packet is in flight until its acknowledgement comes back", () => {
  const [a, b] = linked();
  const packet = send(a, { timeoutHeight: { revisionNumber: 0n, revisionHeight: 500n } });
  const unreceived = () => b.query(Query.unreceivedPackets, { ...END, packetCommitmentSequences: [1n, 2n] }).sequences;
  assert.deepEqual([inFlight(a), unreceived()], [[1n], [1n, 2n]]);
  const { acknowledged } = a.carry(packet);
  assert.deepEqual([inFlight(a), unreceived()], [[], [2n]]);
  assert.ok(
    eventLines(acknowledged.events).includes(
      "acknowledge_packet packet_timeout_height=0-500 packet_timeout_timestamp=0 packet_sequence=1 " +
        "packet_src_port=transfer packet_src_channel=channel-0 packet_dst_port=transfer packet_dst_channel=channel-0 " +
        "packet_channel_ordering=ORDER_UNORDERED packet_connection=connection-0 connection_id=connection-0 msg_index=0",
    ),
  );
});

test("a forged packet, proof or acknowledgement is refused", () => {
  const [a, b] = linked();
  const before = b.update();
  const packet = send(a);
  const arrival = b.arrivalOf(packet);
  const mismatch = (what) => `failed to verify membership proof at index 0: provided ${what} doesn't match proof`;
  const altered = (change) => b.refuse(MsgRecvPacket, { ...arrival, packet: { ...packet, ...change } });
  assert.equal(altered({ data: toUtf8("more") }), `${UNPROVEN}: ${mismatch("value")}: invalid proof`);
  assert.equal(altered({ sequence: 2n }), `${UNPROVEN}: ${mismatch("key")}: invalid proof`);
  assert.match(b.refuse(MsgRecvPacket, { ...arrival, proofHeight: before }), /proof did not commit to expected root/);
  assert.equal(
    b.refuse(MsgRecvPacket, { ...arrival, proofCommitment: toUtf8("trust me") }),
    `${UNPROVEN}: failed to unmarshal proof into ICS 23 commitment merkle proof: invalid proof`,
  );
  b.relay(MsgRecvPacket, arrival);
  assert.equal(
    a.refuse(MsgAcknowledgement, a.acknowledgementOf(packet, toUtf8('{"error":"refund me"}'))),
    `acknowledge packet verification failed: failed packet acknowledgement verification for client (${CLIENT}): ` +
      `${mismatch("value")}: invalid proof`,
  );
});

for (const ordering of ["ORDERED", "UNORDERED"]) {
  test(`a packet or acknowledgement that is replayed on an ${ordering} channel does nothing`, () => {
    const [a, b] = linked(Order[ordering]);
    const packet = send(a);
    const arrival = b.arrivalOf(packet);
    const answer = a.acknowledgementOf(packet, writtenAck(b.relay(MsgRecvPacket, arrival)));
    const balances = b.ctx.bank.allBalances(olive.account);
    assert.ok(didNothing(b.relay(MsgRecvPacket, arrival)));
    assert.deepEqual(b.ctx.bank.allBalances(olive.account), balances);
    assert.deepEqual([a.relay(MsgAcknowledgement, answer), a.relay(MsgAcknowledgement, answer)].map(didNothing), [
      false,
      true,
    ]);
  });
}

test("the mempool refuses a transaction whose packets have all been relayed", () => {
  const [a, b] = linked();
  const [first, second] = [send(a), send(a)].map((packet) => relayed(MsgRecvPacket, b.arrivalOf(packet)));
  b.send(olive, first);
  const check = (...messages) => b.app.checkTx(RequestCheckTx.create({ tx: b.sign(olive, messages) })).log;
  assert.equal(check(first), "packet messages are redundant");
  assert.equal(check(first, second), "");
});

test("only an ordered channel holds a packet back until those before it have come", () => {
  const [a, b] = linked(Order.ORDERED);
  const [, second] = [send(a), send(a)];
  assert.equal(
    b.refuse(MsgRecvPacket, b.arrivalOf(second)),
    "receive packet verification failed: packet sequence ≠ next receive sequence (2 ≠ 1): packet sequence is out of order",
  );
  const [c] = linked(Order.UNORDERED);
  send(c);
  c.carry(send(c));
  assert.deepEqual(inFlight(c), [1n]);
});

test("a packet can be received until its timeout height, and timed out from then on", () => {
  const [a, b] = linked();
  const limit = b.height + 10n;
  const packet = send(a, { timeoutHeight: { revisionNumber: 0n, revisionHeight: limit } });
  const arrival = b.arrivalOf(packet);
  b.blocks(Number(limit - b.height) - 2);
  assert.equal(
    a.refuse(MsgTimeout, a.timeoutOf(packet)),
    "timeout packet verification failed: packet timeout not reached: " +
      `current height: 0-${limit - 1n}, timeout height 0-${limit}: timeout not reached`,
  );
  assert.equal(
    b.refuse(MsgRecvPacket, arrival),
    `receive packet verification failed: packet timeout elapsed: current height: 0-${limit}, timeout height 0-${limit}: timeout elapsed`,
  );
  const timeout = a.timeoutOf(packet);
  assert.deepEqual([a.relay(MsgTimeout, timeout), a.relay(MsgTimeout, timeout)].map(didNothing), [false, true]);
  assert.deepEqual([inFlight(a), a.ctx.ibc.channel(END).state], [[], State.OPEN]);
});

test("a packet that was received cannot be timed out", () => {
  const refusals = {
    ORDERED: "packet already received, next sequence receive > packet sequence (2 > 1): packet already received",
    UNORDERED:
      `failed packet receipt absence verification for client (${CLIENT}): commitment proof must be non-existence ` +
      "proof for verifying non-membership. got: *ics23.CommitmentProof: invalid proof",
  };
  for (const [ordering, refusal] of Object.entries(refusals)) {
    const [a, b] = linked(Order[ordering]);
    const packet = send(a, { timeoutTimestamp: a.time + 5n * MINUTE });
    b.relay(MsgRecvPacket, b.arrivalOf(packet));
    b.block({ after: 10n * MINUTE });
    assert.equal(a.refuse(MsgTimeout, a.timeoutOf(packet)), `timeout packet verification failed: ${refusal}`);
  }
});

test("a timeout closes an ordered channel, and the other chain can follow", () => {
  const [a, b] = linked(Order.ORDERED);
  const packet = send(a, { timeoutTimestamp: a.time + MINUTE });
  b.block({ after: 10n * MINUTE });
  assert.equal(eventValue(a.relay(MsgTimeout, a.timeoutOf(packet)), "channel_close", "channel_id"), END.channelId);
  assert.equal(
    a.refusal(alice, transfer({ timeoutTimestamp: a.time + DAY })),
    "channel is not OPEN (got STATE_CLOSED): invalid channel state",
  );
  b.relay(channel.MsgChannelCloseConfirm, { ...END, ...b.proofOf("proofInit", state.channels, END) });
  assert.equal(b.ctx.ibc.channel(END).state, State.CLOSED);
});

test("a packet times out early once the other end is closed", () => {
  const [a, b] = linked();
  const packet = send(a);
  const report = () => {
    const timeout = a.timeoutOf(packet);
    return { ...timeout, ...a.proofOf("proofClose", state.channels, END, timeout.proofHeight) };
  };
  assert.match(a.refuse(channel.MsgTimeoutOnClose, report()), /failed channel state verification/);
  b.relay(channel.MsgChannelCloseInit, END);
  a.relay(channel.MsgTimeoutOnClose, report());
  assert.deepEqual(inFlight(a), []);
});

test("nothing is sent with a timeout that has passed, or sent or received over an expired client", () => {
  const [a, b] = linked();
  assert.match(
    a.refusal(alice, transfer({ timeoutTimestamp: 5n })),
    /^invalid packet timeout: current timestamp: \d+, timeout timestamp 5: timeout elapsed$/,
  );
  const timeout = { timeoutTimestamp: a.time + 30n * DAY };
  const arrival = b.arrivalOf(send(a, timeout));
  for (const chain of [a, b]) chain.block({ after: 15n * DAY });
  const expired = `client (${CLIENT}) with status Expired: client state is not active`;
  assert.equal(a.refusal(alice, transfer(timeout)), `cannot send packet using ${expired}`);
  assert.equal(b.refuse(MsgRecvPacket, arrival), `${UNPROVEN}: cannot call verify membership on ${expired}`);
});

test("a connection's delay holds a packet back, in time and in blocks", () => {
  const [a, b] = linked(Order.UNORDERED, { delayPeriod: 2n * MINUTE });
  const arrival = b.arrivalOf(send(a));
  assert.match(b.refuse(MsgRecvPacket, arrival), /cannot verify packet until time/);
  b.block({ after: 2n * MINUTE });
  assert.match(b.refuse(MsgRecvPacket, arrival), /cannot verify packet until height/);
  b.relay(MsgRecvPacket, arrival);
});

test("an export holds the whole store, byte for byte", () => {
  const [a, b] = linked();
  a.carry(send(a));
  b.carry(send(b));
  send(a);
  const { ibc, transfer: tokens } = a.export();
  const restored = new TestChain({ genesis: (appState) => Object.assign(appState, { ibc, transfer: tokens }) });
  const [before, after] = [a, restored].map(({ app }) =>
    app.query({ path: "/store/ibc/subspace", data: toUtf8(""), height: 0n }),
  );
  assert.ok(before.value.length > 2000);
  assert.deepEqual(after.value, before.value);
  assert.deepEqual(restored.export().transfer, tokens);
});

test("packets are paged in the order of their paths, and a missing thing is named", () => {
  const [a] = linked();
  a.send(alice, ...Array(11).fill(transfer({ timeoutTimestamp: a.time + DAY })));
  const page = (key) => a.query(Query.packetCommitments, { ...END, pagination: { key, limit: 3n } });
  const first = page(undefined);
  assert.deepEqual(first.pagination.nextKey, toUtf8("/2"));
  assert.deepEqual(
    [first, page(first.pagination.nextKey)].flatMap(({ commitments }) => commitments.map(({ sequence }) => sequence)),
    [1n, 10n, 11n, 2n, 3n, 4n],
  );
  assert.throws(() => a.query(Query.channel, { ...END, channelId: "channel-7" }), {
    message:
      "rpc error: code = NotFound desc = port-id: transfer, channel-id channel-7: channel not found: key not found",
  });
});

test("a chain talks to itself over its localhost connection, by looking in its own store", () => {
  const chain = new IbcChain();
  const [near, far, here] = [END, { ...END, channelId: "channel-1" }, Buffer.of(1)];
  const proposed = { ...proposal().channel, version: "ics20-1", connectionHops: ["connection-localhost"] };
  const terms = { portId: "transfer", counterpartyVersion: "ics20-1" };
  chain.relay(channel.MsgChannelOpenInit, { ...terms, channel: proposed });
  const tried = { ...proposed, state: State.TRYOPEN, counterparty: near };
  chain.relay(channel.MsgChannelOpenTry, { ...terms, channel: tried, proofInit: here });
  chain.relay(channel.MsgChannelOpenAck, { ...terms, ...near, counterpartyChannelId: far.channelId, proofTry: here });
  chain.relay(channel.MsgChannelOpenConfirm, { ...far, proofAck: here });
  const packet = send(chain);
  assert.equal(
    chain.refuse(MsgRecvPacket, { packet: { ...packet, sequence: 2n }, proofCommitment: here }),
    `${UNPROVEN.replace(CLIENT, "09-localhost-0")}: value not found for path ` +
      "{[ibc commitments/ports/transfer/channels/channel-0/sequences/2]}: membership verification failed",
  );
  const acknowledgement = writtenAck(chain.relay(MsgRecvPacket, { packet, proofCommitment: here }));
  chain.relay(MsgAcknowledgement, { packet, acknowledgement, proofAcked: here });
  assert.deepEqual(inFlight(chain), []);
});
