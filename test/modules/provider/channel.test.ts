// The consumer here is a bare chain that says what each test tells it to, over real clients, proofs and packets.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Query } from "#proto/ccv/provider-query";
import { HandshakeMetadata } from "#proto/ccv/shared";
import { Query as Distribution } from "#proto/cosmos/distribution";
import { Infraction } from "#proto/cosmos/staking";
import * as channel from "#proto/ibc/channel";
import { MsgTransfer } from "#proto/ibc/transfer";
import { fromHex, fromUtf8, toUtf8 } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY, HOUR, MINUTE } from "../../../src/encoding/time.ts";
import { encodeConsumerPacket } from "../../../src/modules/ccv/packets.ts";
import { state } from "../../../src/modules/provider/state.ts";
import { localDenom, parseDenomPath } from "../../../src/modules/transfer/denom.ts";
import { alice, bob, carol, dave, msg, olive, stake } from "../../support/chains/chain.ts";
import { moduleAccount } from "../../support/chains/governance.ts";
import { CONNECTION, openChannel, sentPacket } from "../../support/chains/ibc.ts";
import { changedOver, deliver, FAR, handshake, linked, NEAR, report } from "../../support/chains/linked-provider.ts";
import {
  assign,
  optIn,
  ProviderChain,
  remove,
  SPARE_KEYS,
  setRate,
  UNBONDING,
  update,
} from "../../support/chains/provider-chain.ts";

const [HANDLED, BOUNCED] = ['{"result":"Ag=="}', '{"result":"Aw=="}'];
const POOL = moduleAccount("consumer_rewards_pool");

function skip(chain, after) {
  for (const side of [chain, chain.peer]) side.block({ after });
}

/** The packet in which a change of alice's key goes out. */
const rotation = (chain, key = SPARE_KEYS[0]) =>
  sentPacket(chain.block({ txs: [chain.sign(alice, [assign(alice, key)])] }));
const meter = (chain) => chain.query(Query.queryThrottleState).slashMeter;

test("a changeover uses the existing connection, and changes wait for the channel", () => {
  const chain = changedOver();
  const { preCCV, connectionId, provider } = chain.query(Query.queryConsumerGenesis, { consumerId: "0" }).genesisState;
  assert.deepEqual([preCCV, connectionId, provider.clientState], [true, CONNECTION, undefined]);
  chain.delegate(alice, 1_000_000);
  const sentAt = state.updateId.peek(chain.ctx) - 1n;
  assert.equal(
    fromUtf8(sentPacket(handshake(chain)).data),
    `{"validator_updates":[{"pub_key":{"ed25519":"${Buffer.from(alice.consensusKey).toString("base64")}"},"power":"401"}],` +
      `"valset_update_id":"${sentAt}","slash_acks":[]}`,
  );
  assert.deepEqual(chain.pending(), []);
  const { version } = chain.ctx.ibc.channel(NEAR);
  assert.deepEqual({ ...HandshakeMetadata.decode(toUtf8(version)) }, { providerFeePoolAddr: POOL, version: "1" });
});

test("the provider takes one ordered channel a consumer, and never opens or closes one on request", () => {
  const { ctx } = linked();
  const port = ctx.ports.provider;
  const terms = {
    ...NEAR,
    ordering: channel.Order.ORDERED,
    version: "1",
    connectionHops: [CONNECTION],
    counterparty: FAR,
  };
  const refusals = [
    [
      { ordering: channel.Order.UNORDERED },
      "expected ORDER_ORDERED channel, got ORDER_UNORDERED : invalid channel ordering",
    ],
    [{ counterparty: NEAR }, "invalid counterparty port: provider, expected consumer: invalid port"],
    [{ version: "2" }, "invalid counterparty version: got: 2, expected 1: invalid CCV version"],
    [{}, "CCV channel with ID: channel-0 already created for consumer chain 0: CCV channel already exists"],
  ];
  for (const [changes, message] of refusals) assert.throws(() => port.openTry({ ...terms, ...changes }), { message });
  assert.throws(() => port.openInit(terms), /must be initiated by consumer chain/);
  assert.throws(() => port.closeInit(NEAR), { message: "user cannot close channel: invalid request" });
  state.consumerByClient.clear(ctx);
  assert.throws(() => port.openTry(terms), /cannot find consumer id associated with client id: 07-tendermint-0/);
});

test("downtime jails the validator behind the key, and the next change acknowledges it", () => {
  const chain = linked({ blocks_per_epoch: "50" });
  chain.send(bob, assign(bob, SPARE_KEYS[0]));
  assert.equal(report(chain, SPARE_KEYS[0]), HANDLED);
  assert.deepEqual([chain.validator(bob).jailed, chain.validator(bob).tokens], [true, 300_000_000n]);
  const epochEnd = chain.blocks(50 - Number(chain.height)).at(-1);
  assert.deepEqual(JSON.parse(fromUtf8(sentPacket(epochEnd).data)).slash_acks, [SPARE_KEYS[0].valcons]);
});

test("a report that cannot be acted on still counts as handled, so that the consumer keeps its channel", () => {
  const { ctx } = linked();
  // A chain that starts over at a lower height has such records.
  state.channelHeight.set(ctx, "0", 1000n);
  const validator = { address: fromHex(bob.consensus), power: 300n };
  const slashPacketData = { validator, valsetUpdateId: 0n, infraction: Infraction.DOWNTIME };
  const packet = { destinationChannel: NEAR.channelId, data: encodeConsumerPacket({ type: 1, slashPacketData }) };
  assert.deepEqual(ctx.ports.provider.receive(packet), { result: Uint8Array.of(2) });
  assert.equal(ctx.staking.validator(bob.operator).jailed, false);
  assert.deepEqual(state.slashAcks.get(ctx, "0").addresses, [bob.valcons]);
});

test("a meter in debt bounces reports, and gains one allowance a period", () => {
  const chain = linked({ slash_meter_replenish_fraction: "0.15" });
  assert.deepEqual([meter(chain), report(chain, bob), meter(chain)], [150n, HANDLED, -150n]);
  assert.deepEqual([report(chain, carol), chain.validator(carol).jailed], [BOUNCED, false]);
  skip(chain, 5n * HOUR);
  assert.deepEqual([meter(chain), report(chain, carol)], [-45n, BOUNCED]);
  skip(chain, HOUR);
  assert.deepEqual([meter(chain), report(chain, carol), chain.validator(carol).jailed], [60n, HANDLED, true]);
});

test("an outsider's downtime, a claim of double signing and a faulty packet jail nobody", () => {
  const chain = linked();
  const failed = (code) => `{"error":"ABCI code: ${code}: error handling packet: see events for details"}`;
  assert.equal(report(chain, dave), HANDLED);
  assert.equal(report(chain, bob, { infraction: Infraction.DOUBLE_SIGN }), '{"result":"AQ=="}');
  assert.equal(report(chain, bob, { valsetUpdateId: 999n }), failed(1));
  assert.equal(deliver(chain, toUtf8("{")), failed(29));
  assert.deepEqual([chain.ctx.validators.bonded().length, meter(chain)], [4, 50n]);
  assert.deepEqual(state.accused.keys(chain.ctx), [bob.consensus]);
});

test("a consumer that refuses a change is stopped, and its channel is closed when it is deleted", () => {
  const chain = linked();
  chain.carry(rotation(chain));
  assert.equal(chain.phase(), "LAUNCHED");
  chain.peer.script.answer = { error: "no" };
  chain.carry(rotation(chain, SPARE_KEYS[1]));
  assert.equal(chain.phase(), "STOPPED");
  skip(chain, UNBONDING / 2n);
  chain.update();
  skip(chain, UNBONDING / 2n);
  assert.deepEqual([chain.phase(), chain.ctx.ibc.channel(NEAR).state], ["DELETED", channel.State.CLOSED]);
  assert.deepEqual(chain.violations(), []);
});

test("so is one that misses a change", () => {
  const chain = linked({ ccv_timeout_period: "600s" });
  const packet = rotation(chain);
  skip(chain, 20n * MINUTE);
  chain.relay(channel.MsgTimeout, chain.timeoutOf(packet));
  assert.equal(chain.phase(), "STOPPED");
});

test("changes wait while the client is expired, and deletion does not", () => {
  const chain = linked();
  skip(chain, 15n * DAY);
  chain.delegate(alice, 1_000_000);
  assert.deepEqual([chain.phase(), chain.pending()], ["LAUNCHED", [{ alice: 401n }]]);
  chain.send(olive, remove());
  skip(chain, UNBONDING);
  assert.equal(chain.phase(), "DELETED");
});

test("changes wait where the channel is not on this chain", () => {
  const appState = new ProviderChain().launch().export();
  appState.provider.consumer_states[0].channel_id = "channel-9";
  const fork = new ProviderChain({ appState, initialHeight: 9n });
  fork.delegate(alice, 1_000_000);
  assert.deepEqual([fork.phase(), fork.pending(), fork.logs], ["LAUNCHED", [{ alice: 401n }], []]);
});

const VOUCHER = localDenom(parseDenomPath("transfer/channel-1/stake"));
const held = (coins = []) => coins.find(({ denom }) => denom === VOUCHER)?.amount.truncate() ?? 0n;
const earned = (chain, who) =>
  held(chain.query(Distribution.validatorOutstandingRewards, { validatorAddress: who.valoper }).rewards.rewards);
const accept = (chain) => chain.send(olive, update({ allowlistedRewardDenoms: { denoms: [VOUCHER] } }));

function payer(chain) {
  const [{ channelId }] = openChannel(chain.peer);
  return (amount, memo) => {
    const fields = { sourcePort: "transfer", sourceChannel: channelId, timeoutTimestamp: chain.time + DAY };
    const transfer = msg(MsgTransfer, { ...fields, sender: olive.address, receiver: POOL, token: stake(amount), memo });
    chain.peer.carry(sentPacket(chain.peer.send(olive, transfer)));
  };
}

test("rewards wait until their denom is accepted, then go by power to those who have served, at their own rates", () => {
  const chain = linked({ number_of_epochs_to_start_receiving_rewards: "5" });
  const pay = payer(chain);
  pay(4000, '{"provider":{"consumerId":"0"}}');
  pay(5000, "an older consumer is known by its client");
  pay(777, '{"provider":{"consumerId":"5"}}');
  chain.send(carol, setRate(carol, Dec.ONE));
  assert.equal(earned(chain, alice), 0n);
  chain.send(dave, optIn(dave));
  accept(chain);
  chain.block();
  // 2% is tax. The ninths of the other 8820 are rounded down.
  assert.deepEqual(
    [alice, bob, carol, dave].map((who) => earned(chain, who)),
    [3919n, 2939n, 1959n, 0n],
  );
  const commission = (who) =>
    held(chain.query(Distribution.validatorCommission, { validatorAddress: who.valoper }).commission.commission);
  assert.deepEqual([commission(alice), commission(carol)], [391n, 1959n]);
  assert.equal(chain.ctx.bank.balance(chain.ctx.addresses.account.parse(POOL), VOUCHER), 777n);
});

test("rewards that nobody has served long enough for go to the community pool", () => {
  const chain = linked({ number_of_epochs_to_start_receiving_rewards: "500" });
  accept(chain);
  payer(chain)(1000, "");
  chain.block();
  assert.deepEqual([held(chain.query(Distribution.communityPool).pool), earned(chain, alice)], [1000n, 0n]);
});
