import { ConsumerParams } from "#proto/ccv/shared";
import { validateDenom } from "../../encoding/coins.ts";
import { DAY, HOUR } from "../../encoding/time.ts";
import { validateChannelId } from "../ibc/identifiers.ts";
import { checkDuration, checkFraction, checkPositive } from "./field-checks.ts";
import { parseConsumerId } from "./identifiers.ts";

export const DEFAULT_CONSUMER_PARAMS = ConsumerParams.create({
  blocksPerDistributionTransmission: 1000n,
  ccvTimeoutPeriod: 28n * DAY,
  transferTimeoutPeriod: HOUR,
  consumerRedistributionFraction: "0.75",
  historicalEntries: 10_000n,
  // A day short of the provider's, so that evidence from the consumer finds the stake still bonded.
  unbondingPeriod: 20n * DAY,
  softOptOutThreshold: "0",
  retryDelayPeriod: HOUR,
  consumerId: "0",
});

/** With none named, the consumer opens a channel of its own for rewards. */
export function checkRewardChannel(channelId: string): void {
  if (channelId !== "") validateChannelId(channelId);
}

export function checkConsumerParams(params: ConsumerParams): void {
  checkPositive(params.blocksPerDistributionTransmission);
  checkRewardChannel(params.distributionTransmissionChannel);
  checkDuration(params.ccvTimeoutPeriod);
  checkDuration(params.transferTimeoutPeriod);
  checkFraction(params.consumerRedistributionFraction);
  checkPositive(params.historicalEntries);
  checkDuration(params.unbondingPeriod);
  for (const denom of [...params.rewardDenoms, ...params.providerRewardDenoms]) validateDenom(denom);
  checkDuration(params.retryDelayPeriod);
  parseConsumerId(params.consumerId);
}
