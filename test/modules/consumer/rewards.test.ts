import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgUpdateParams, Query } from "#proto/ccv/consumer";
import { MsgSend } from "#proto/cosmos/bank";
import { Query as Distribution } from "#proto/cosmos/distribution";
import { MsgSubmitProposal, MsgVote, VoteOption } from "#proto/cosmos/gov";
import { MsgTimeout } from "#proto/ibc/channel";
import { MsgTransfer } from "#proto/ibc/transfer";
import { democracyChain } from "../../../src/app/democracy.ts";
import { addressCodecs, moduleAddress } from "../../../src/crypto/address.ts";
import { fromUtf8 } from "../../../src/encoding/bytes.ts";
import { DAY, HOUR } from "../../../src/encoding/time.ts";
import { KEPT_REWARDS, OWED_REWARDS } from "../../../src/modules/consumer/index.ts";
import { localDenom } from "../../../src/modules/transfer/denom.ts";
import { createValidator, eventLines, msg, olive as providerOlive, stake } from "../../support/chains/chain.ts";
import { connected, locals, REWARDS, secured } from "../../support/chains/consumer-chain.ts";
import { proposalOf } from "../../support/chains/governance.ts";
import { sentPacket } from "../../support/chains/ibc.ts";

const { olive, bob, carol } = locals;
const VOUCHER = localDenom({ base: "stake", trace: [REWARDS] });
const held = (chain, name, denom = "stake") => chain.ctx.bank.balance(moduleAddress(name), denom);

function payFee(consumer, ...amount) {
  const payment = msg(MsgSend, { fromAddress: olive.address, toAddress: bob.address, amount: [stake(1)] });
  const result = consumer.block({ txs: [consumer.sign(olive, [payment], { fee: { amount } })] });
  assert.equal(result.txResults[0].log, "");
  return result;
}

test("each block's fees are split, the chain's own share rounding down", () => {
  const { consumer } = secured();
  payFee(consumer, stake(1001));
  assert.deepEqual([held(consumer, KEPT_REWARDS), held(consumer, OWED_REWARDS)], [750n, 251n]);
  assert.deepEqual(consumer.query(Query.queryNextFeeDistribution).data, {
    ...{ currentHeight: consumer.height, lastHeight: 0n, nextHeight: 1000n, distributionFraction: "0.75" },
    ...{ total: "", toProvider: "", toConsumer: "" },
  });
});

test("the provider's share goes with a memo that names the consumer", () => {
  const { provider, consumer } = secured({
    params: { blocksPerDistributionTransmission: 1n, rewardDenoms: ["stake"] },
  });
  const lines = eventLines(payFee(consumer, stake(1000)).events);
  const heights = `current_distribution_height=${consumer.height} next_distribution_height=${consumer.height + 1n}`;
  assert.equal(
    lines.at(-1),
    `fee_distribution module=ccvconsumer ${heights} distribution_fraction=0.75 total=250stake provider_amount=250stake mode=EndBlock`,
  );
  const { memo } = JSON.parse(fromUtf8(consumer.inFlight[0].data));
  assert.deepEqual(JSON.parse(memo), { provider: { consumerId: "0", chainId: "pion-1", memo: "ICS rewards" } });
  consumer.flush();
  assert.deepEqual([held(consumer, OWED_REWARDS), held(provider, "consumer_rewards_pool", VOUCHER)], [0n, 250n]);
});

test("only the denoms that the parameters name go, and a provider's goes home under its own name", () => {
  const params = { blocksPerDistributionTransmission: 1n, providerRewardDenoms: ["stake"] };
  const { provider, consumer } = secured({ params });
  const transfer = msg(MsgTransfer, {
    ...{ sourcePort: "transfer", sourceChannel: "channel-1", token: stake(400) },
    ...{ sender: providerOlive.address, receiver: olive.address, timeoutTimestamp: provider.time + HOUR },
  });
  provider.carry(sentPacket(provider.send(providerOlive, transfer)));
  payFee(consumer, { denom: VOUCHER, amount: 400n }, stake(1000));
  consumer.flush();
  assert.deepEqual([held(consumer, OWED_REWARDS), held(provider, "consumer_rewards_pool")], [250n, 100n]);
});

test("rewards that time out come back, and are sent again", () => {
  const { provider, consumer } = secured({
    params: { blocksPerDistributionTransmission: 1n, rewardDenoms: ["stake"] },
  });
  payFee(consumer, stake(1000));
  provider.block({ after: 2n * HOUR });
  consumer.relay(MsgTimeout, consumer.timeoutOf(consumer.inFlight.pop()));
  consumer.flush();
  assert.equal(held(provider, "consumer_rewards_pool", VOUCHER), 250n);
});

test("without an open channel, a transmission is skipped and the next is a whole period away", () => {
  const { consumer } = connected({ params: { blocksPerDistributionTransmission: 20n } });
  consumer.blocks(20 - Number(consumer.height));
  assert.deepEqual(consumer.logs, [
    "skipped sending rewards to the provider: the transfer channel for them is not open",
  ]);
  assert.equal(consumer.query(Query.queryNextFeeDistribution).data.nextHeight, 40n);
});

test("a democracy's representatives earn by their tokens, and sign no blocks", () => {
  const { consumer } = secured({ blueprint: democracyChain });
  const pool = () => consumer.query(Distribution.communityPool).pool[0].amount;
  const before = pool();
  consumer.block();
  assert.ok(pool().gt(before), "with no representative, inflation goes to the community pool");

  consumer.block({
    txs: [consumer.sign(olive, [createValidator(olive, 3e6)]), consumer.sign(bob, [createValidator(bob, 1e6)])],
  });
  consumer.block();
  const earned = ({ valoper }) =>
    consumer.query(Distribution.validatorOutstandingRewards, { validatorAddress: valoper }).rewards.rewards[0].amount;
  assert.equal(earned(olive).quo(earned(bob)).toString(), "3.000000000000000000");
  assert.deepEqual(consumer.powers(), { alice: 10n, bob: 1n, carol: 1n, dave: 1n });
  assert.deepEqual(consumer.violations(), []);
});

test("a democracy's stakers govern the consumer's parameters", () => {
  const { consumer } = secured({ blueprint: democracyChain, validators: { carol: 5e6 } });
  const authority = addressCodecs("consumer").account.format(moduleAddress("gov"));
  const { params } = consumer.query(Query.queryParams);
  const change = (fields) => msg(MsgUpdateParams, { authority, params: { ...params, ...fields } });
  for (const [index, fields] of [{ rewardDenoms: ["stake"] }, { retryDelayPeriod: 0n }].entries()) {
    const proposal = { proposer: olive.address, title: "Title", summary: "Summary", initialDeposit: [stake(1e7)] };
    consumer.send(olive, msg(MsgSubmitProposal, { ...proposal, messages: [change(fields)] }));
    consumer.send(carol, msg(MsgVote, { proposalId: BigInt(index + 1), voter: carol.address, option: VoteOption.YES }));
  }
  consumer.block({ after: 2n * DAY });
  assert.deepEqual(consumer.query(Query.queryParams).params, { ...params, rewardDenoms: ["stake"] });
  assert.equal(proposalOf(consumer, 2n).failedReason, "duration must be positive");
  assert.equal(
    consumer.refusal(olive, msg(MsgUpdateParams, { authority: olive.address, params })),
    `invalid authority; expected ${authority}, got ${olive.address}: expected gov account as only signer for proposal message`,
  );
});
