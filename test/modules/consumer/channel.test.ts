import assert from "node:assert/strict";
import { test } from "node:test";
import { Query } from "#proto/ccv/consumer";
import { MsgExec } from "#proto/cosmos/authz";
import { MsgSend } from "#proto/cosmos/bank";
import { MsgUnjail } from "#proto/cosmos/slashing";
import * as channel from "#proto/ibc/channel";
import { MsgCreateClient } from "#proto/ibc/client";
import { MsgConnectionOpenInit } from "#proto/ibc/connection";
import { fromUtf8, toBase64 } from "../../../src/encoding/bytes.ts";
import { state } from "../../../src/modules/consumer/state.ts";
import { OWN_PREFIX } from "../../../src/modules/ibc/connection/ends.ts";
import { alice, bob, dave, eventLines, msg, stake } from "../../support/chains/chain.ts";
import {
  CCV,
  ccvProposal,
  connected,
  finishHandshake,
  locals,
  REWARDS,
  secured,
} from "../../support/chains/consumer-chain.ts";
import { moduleAccount } from "../../support/chains/governance.ts";
import { CLIENT, writtenAck } from "../../support/chains/ibc.ts";
import { assign, optOut, SPARE_KEYS } from "../../support/chains/provider-chain.ts";

const { olive } = locals;
const refusedInit = (id) => `channel open init callback failed for port ID: consumer, channel ID: channel-${id}: `;
const linesOf = (result, type) => eventLines(result.events).filter((line) => line.startsWith(`${type} `));
const update = (who, power) => `{"pub_key":{"ed25519":"${toBase64(who.consensusKey)}"},"power":"${power}"}`;

test("a consumer proposes only an ordered channel to the provider's port, over the client that it was born with", () => {
  const { consumer } = connected();
  consumer.relay(MsgCreateClient, consumer.clientOf());
  const counterparty = { clientId: CLIENT, connectionId: "", prefix: OWN_PREFIX };
  consumer.relay(MsgConnectionOpenInit, { clientId: "07-tendermint-1", counterparty });
  for (const [terms, reason] of [
    [{ ordering: 1 }, "expected ORDER_ORDERED channel, got ORDER_UNORDERED : invalid channel ordering"],
    [{ version: "2" }, "got 2, expected 1: invalid CCV version"],
    [{ peer: "transfer" }, "invalid counterparty port: transfer, expected provider: invalid port"],
    [
      { connectionHops: ["connection-1"] },
      "invalid client: 07-tendermint-1, channel must be built on top of client: 07-tendermint-0: light client is invalid",
    ],
  ]) {
    assert.equal(consumer.refuse(channel.MsgChannelOpenInit, ccvProposal(terms)), refusedInit(0) + reason);
  }
  consumer.relay(channel.MsgChannelOpenInit, ccvProposal({ version: "" }));
  assert.equal(consumer.ctx.ibc.channel(CCV).version, "1");
});

test("the provider's answer names where rewards go, and a channel for them is proposed", () => {
  const { consumer } = connected();
  consumer.relay(channel.MsgChannelOpenInit, ccvProposal());
  assert.deepEqual(linesOf(finishHandshake(consumer, CCV), "fee_transfer_channel_opened"), [
    "fee_transfer_channel_opened module=ccvconsumer channel_id=channel-0 port_id=transfer msg_index=0",
  ]);
  const { params } = consumer.query(Query.queryParams);
  assert.equal(params.providerFeePoolAddrStr, moduleAccount("consumer_rewards_pool"));
  assert.equal(params.distributionTransmissionChannel, REWARDS.channelId);
  assert.equal(consumer.ctx.ibc.channel(REWARDS).state, channel.State.INIT);
});

test("until the provider's first packet, the chain takes only IBC's messages", () => {
  const { provider, consumer } = connected();
  const payment = msg(MsgSend, { fromAddress: olive.address, toAddress: locals.bob.address, amount: [stake(1)] });
  consumer.relay(channel.MsgChannelOpenInit, ccvProposal());
  finishHandshake(consumer, CCV);
  const refusal = consumer.refusal(olive, payment);
  assert.equal(refusal, `tx contains unsupported message types at height ${consumer.height}`);
  assert.throws(() => consumer.query(Query.queryProviderInfo), /channel not found/);

  provider.delegate(alice, 1e6);
  const [{ received }] = provider.flush();
  assert.deepEqual(linesOf(received, "channel_established"), [
    "channel_established module=ccvconsumer channel_id=channel-0 port_id=consumer msg_index=0",
  ]);
  consumer.send(olive, payment);
  const path = { clientID: CLIENT, connectionID: "connection-0", channelID: "channel-0" };
  assert.deepEqual(consumer.query(Query.queryProviderInfo), {
    consumer: { chainID: "pion-1", ...path },
    provider: { chainID: "provider", ...path },
  });
});

test("slashing's messages are never taken, however deep in a grant", () => {
  const { consumer } = secured();
  const unjail = msg(MsgUnjail, { validatorAddr: olive.valoper });
  const wrapped = (message) => msg(MsgExec, { grantee: olive.address, msgs: [message] });
  for (const message of [unjail, wrapped(wrapped(unjail))]) {
    const refusal = consumer.refusal(olive, message);
    assert.equal(refusal, `tx contains message types from unsupported modules at height ${consumer.height}`);
  }
});

test("the established channel can be neither doubled nor closed", () => {
  const { consumer } = secured();
  assert.equal(
    consumer.refuse(channel.MsgChannelOpenInit, ccvProposal()),
    `${refusedInit(2)}provider channel: channel-0 already set: CCV channel already exists`,
  );
  assert.equal(
    consumer.refuse(channel.MsgChannelCloseInit, CCV),
    "channel close init callback failed for port ID: consumer, channel ID: channel-0: user cannot close channel: invalid request",
  );
});

test("a delegation, a new key and an opt-out on the provider each reach the consumer's consensus", () => {
  const { provider, consumer } = secured();
  assert.deepEqual(consumer.powers(), { alice: 10n, bob: 1n, carol: 1n, dave: 1n });
  provider.send(bob, assign(bob, SPARE_KEYS[0]));
  provider.send(dave, optOut(dave));
  provider.flush();
  assert.deepEqual(consumer.powers(), { alice: 10n, [SPARE_KEYS[0].consensus]: 1n, carol: 1n });
});

test("of one block's changes a key's last counts, and a stranger's removal or a broken key is dropped", () => {
  const { provider, consumer } = secured();
  const broken = '{"pub_key":{"ed25519":"AQID"},"power":"2"}';
  const packets = [
    [update(bob, 5), update(dave, 3)],
    [update(bob, 7), update(SPARE_KEYS[0], 0), broken],
  ].map((updates, index) => provider.forge(`{"validator_updates":[${updates}],"valset_update_id":"${100 + index}"}`));
  const arrivals = packets.map((packet) => consumer.arrivalOf(packet));
  const messages = arrivals.map((arrival) => msg(channel.MsgRecvPacket, { ...arrival, signer: olive.address }));
  const { validatorUpdates } = consumer.block({ txs: [consumer.sign(olive, messages)] });
  assert.deepEqual(
    validatorUpdates.map(({ power }) => power),
    [7n, 3n],
  );
  assert.match(consumer.logs.at(-1), /^skipped a validator update: /);
});

test("a change that is not sound gets an error acknowledgement", () => {
  const { provider, consumer } = secured();
  const invalid = (fault) => `error validating VSCPacket data: ${fault}: invalid CCV packet data`;
  for (const [text, code, id, reason] of [
    ["[", 29, 0, "cannot unmarshal VSCPacket data: invalid type"],
    ['{"valset_update_id":"9"}', 1, 9, invalid("validator updates cannot be nil")],
    ['{"validator_updates":[]}', 1, 0, invalid("valset update id cannot be equal to zero")],
  ]) {
    const result = consumer.relay(channel.MsgRecvPacket, consumer.arrivalOf(provider.forge(text)));
    assert.match(fromUtf8(writtenAck(result)), new RegExp(`ABCI code: ${code}:`));
    const [line] = linesOf(result, "ibccallbackerror-ccv_packet");
    assert.equal(
      line.replaceAll("ibccallbackerror-", ""),
      `ccv_packet module=CCV valset_update_id=${id} success=false error=${reason} msg_index=0`,
    );
  }
});

test("the last historical_entries blocks keep their header and validators", () => {
  const { consumer } = secured({ params: { historicalEntries: 2n } });
  consumer.block();
  const entries = [...state.history.entries(consumer.ctx)];
  assert.deepEqual(
    entries.map(([, { header }]) => header.height),
    [consumer.height - 1n, consumer.height],
  );
  assert.deepEqual(
    entries[1][1].valset.map(({ tokens }) => tokens),
    [10_000_000n, 1_000_000n, 1_000_000n, 1_000_000n],
  );
});
