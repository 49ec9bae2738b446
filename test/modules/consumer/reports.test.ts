import assert from "node:assert/strict";
import { test } from "node:test";
import { Infraction } from "#proto/cosmos/staking";
import { MsgAcknowledgement, MsgRecvPacket, State } from "#proto/ibc/channel";
import { DAY, HOUR } from "../../../src/encoding/time.ts";
import { upcoming } from "../../../src/modules/consumer/outbox.ts";
import { state } from "../../../src/modules/consumer/state.ts";
import { alice, bob, carol, dave, eventLines } from "../../support/chains/chain.ts";
import { CCV, Consumer, connected, locals, secured } from "../../support/chains/consumer-chain.ts";
import { writtenAck } from "../../support/chains/ibc.ts";
import { doubleSign } from "../../support/chains/staking-chain.ts";

const miss = (consumer, ...absent) => consumer.blocks(12, { absent });
const requestsIn = (blocks) =>
  blocks.flatMap(({ events }) => eventLines(events)).filter((line) => line.startsWith("consumer_slash_request"));
const outstanding = (consumer) => state.outstandingDowntime.keys(consumer.ctx);

/** Alice's jailing empties the provider's slash meter, so that the report of bob bounces. */
function bounced() {
  const { provider, consumer } = secured({ params: { retryDelayPeriod: 24n * HOUR } });
  miss(consumer, alice);
  consumer.flush();
  miss(consumer, bob);
  consumer.flush();
  return { provider, consumer };
}

test("downtime is reported once, jails on the provider, and is forgotten at the provider's word", () => {
  const { provider, consumer } = secured();
  consumer.blocks(3);
  const id = state.updateIdByHeight.get(consumer.ctx, consumer.height);
  assert.ok(id > 0n);
  assert.deepEqual(requestsIn([...miss(consumer, dave), ...miss(consumer, dave)]), [
    `consumer_slash_request module=ccvconsumer validator_address=${locals.dave.valcons} valset_update_id=${id} infraction_type=INFRACTION_DOWNTIME mode=BeginBlock`,
  ]);
  assert.equal(consumer.throttle().slashRecord.waitingOnReply, true);

  consumer.flush();
  assert.equal(provider.validator(dave).jailed, true);
  assert.deepEqual(consumer.throttle(), { packetDataQueue: [] });
  assert.deepEqual(outstanding(consumer), [dave.consensus]);
  provider.flush();
  assert.deepEqual(outstanding(consumer), []);
  assert.deepEqual(consumer.powers(), { alice: 10n, bob: 1n, carol: 1n });
});

test("one report is on its way at a time", () => {
  const { consumer } = secured();
  miss(consumer, carol, dave);
  assert.deepEqual([consumer.throttle().packetDataQueue.length, consumer.inFlight.length], [2, 1]);
  consumer.flush();
  assert.deepEqual([consumer.throttle().packetDataQueue.length, consumer.inFlight.length], [1, 1]);
});

test("a bounced report goes again once the retry delay has passed, and not at that very moment", () => {
  const { provider, consumer } = bounced();
  const { waitingOnReply, sendTime } = consumer.throttle().slashRecord;
  assert.deepEqual([waitingOnReply, provider.validator(bob).jailed], [false, false]);
  assert.deepEqual(
    upcoming(consumer.ctx).map(({ time }) => time),
    [sendTime + DAY + 1n],
  );
  for (let hours = 0; hours < 20; hours++) provider.block({ after: HOUR + 1n });
  consumer.block({ after: sendTime + DAY - provider.time });
  assert.equal(consumer.inFlight.length, 0);
  consumer.block({ after: 1n });
  consumer.flush();
  assert.equal(provider.validator(bob).jailed, true);
  assert.equal(consumer.throttle().slashRecord, undefined);
});

test("a report waits for the channel, and for an expired client", () => {
  const early = connected().consumer;
  miss(early, dave);
  assert.deepEqual([early.throttle().packetDataQueue.length, early.inFlight.length], [1, 0]);

  const { consumer } = secured();
  consumer.block({ after: 21n * DAY });
  miss(consumer, dave);
  assert.deepEqual([consumer.throttle().packetDataQueue.length, consumer.inFlight.length], [1, 0]);
  assert.match(consumer.logs.at(-1), /^skipped sending a packet to the provider: .*Expired/);
});

test("a double sign is tombstoned here and reported, and the provider waits for the evidence itself", () => {
  const { provider, consumer } = secured();
  consumer.block({ misbehavior: [doubleSign(consumer, dave, { power: 1n })] });
  assert.equal(consumer.ctx.slashing.isTombstoned(dave.consensus), true);
  assert.equal(consumer.throttle().packetDataQueue[0].slashPacketData.infraction, Infraction.DOUBLE_SIGN);
  consumer.flush();
  assert.deepEqual([consumer.throttle().packetDataQueue, provider.validator(dave).jailed], [[], false]);
});

test("a double sign is announced as a jailing even while a report of downtime is outstanding", () => {
  const { consumer } = secured();
  miss(consumer, dave);
  const { events } = consumer.block({ misbehavior: [doubleSign(consumer, dave, { power: 1n })] });
  assert.ok(eventLines(events).includes(`slash jailed=${locals.dave.valcons} mode=BeginBlock`));
});

test("a report that the provider refuses closes the channel", () => {
  const { provider, consumer } = secured();
  consumer.block({ misbehavior: [doubleSign(consumer, dave, { power: 0n })] });
  const [packet] = consumer.inFlight;
  const answer = writtenAck(provider.relay(MsgRecvPacket, provider.arrivalOf(packet)));
  consumer.relay(MsgAcknowledgement, consumer.acknowledgementOf(packet, answer));
  assert.equal(consumer.ctx.ibc.channel(CCV).state, State.CLOSED);
  consumer.block();
  assert.equal(
    consumer.logs.at(-1),
    "the channel to the provider, channel-0, is closed: nothing secures this chain any more",
  );
});

for (const [when, start] of Object.entries({
  "with a bounced report": bounced,
  "before the channel opens": connected,
})) {
  test(`an export ${when} starts a chain that goes on as the first does`, () => {
    const { consumer } = start();
    miss(consumer, carol);
    const { app, chainId, height, time } = consumer;
    const restart = { blueprint: app.blueprint, chainId, initialHeight: height + 1n, time };
    const copy = new Consumer({ ...restart, appState: consumer.export() });
    consumer.block({ after: 0n });
    assert.deepEqual(copy.export().ccvconsumer, consumer.export().ccvconsumer);
    assert.deepEqual(copy.powers(), consumer.powers());
    assert.ok(outstanding(copy).includes(carol.consensus));
    const startHeights = (chain) =>
      chain.export().slashing.signing_infos.map((info) => info.validator_signing_info.start_height);
    assert.deepEqual(startHeights(copy), startHeights(consumer));
  });
}
