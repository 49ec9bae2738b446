import type { Params } from "#proto/ccv/provider";
import type { Height } from "#proto/ibc/client";
import { ClientState } from "#proto/ibc/tendermint";
import { formatCoin, validateCoin } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { type Duration, HOUR } from "../../encoding/time.ts";
import { rethrow, withContext } from "../../errors/chain-error.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../ccv/consumer-params.ts";
import { checkDuration, checkPositive, checkPositiveFraction } from "../ccv/field-checks.ts";
import { usualClient } from "../ibc/client/template.ts";
import { validateClientState } from "../ibc/client/validation.ts";

export const defaultParams = (): Params => ({
  templateClient: usualClient(),
  trustingPeriodFraction: "0.66",
  ccvTimeoutPeriod: DEFAULT_CONSUMER_PARAMS.ccvTimeoutPeriod,
  slashMeterReplenishPeriod: HOUR,
  slashMeterReplenishFraction: "0.05",
  consumerRewardDenomRegistrationFee: { denom: "stake", amount: 10_000_000n },
  blocksPerEpoch: 600n,
  numberOfEpochsToStartReceivingRewards: 24n,
  maxProviderConsensusValidators: 180n,
});

/** A light client that trusts a header for only part of the unbonding period, so that there is time left to punish. */
export function clientFromTemplate(
  { templateClient, trustingPeriodFraction }: Params,
  chainId: string,
  latestHeight: Height,
  unbondingPeriod: Duration,
): ClientState {
  const trustingPeriod = Dec.fromString(trustingPeriodFraction).mulInt(unbondingPeriod).truncate();
  return ClientState.create({ ...templateClient, chainId, latestHeight, trustingPeriod, unbondingPeriod });
}

export function checkParams(params: Params): void {
  checkTemplateClient(params);
  const checks = {
    "trusting period fraction": () => checkPositiveFraction(params.trustingPeriodFraction),
    "ccv timeout period": () => checkDuration(params.ccvTimeoutPeriod),
    "slash meter replenish period": () => checkDuration(params.slashMeterReplenishPeriod),
    "slash meter replenish fraction": () => checkPositiveFraction(params.slashMeterReplenishFraction),
    "consumer reward denom registration fee": () => checkRegistrationFee(params),
    "blocks per epoch": () => checkPositive(params.blocksPerEpoch),
    "number of epochs to start receiving rewards": () => checkPositive(params.numberOfEpochsToStartReceivingRewards),
    "max provider consensus validators": () => checkPositive(params.maxProviderConsensusValidators),
  };
  for (const [name, check] of Object.entries(checks)) withContext(`${name} is invalid`, check);
}

/** A template is sound if it gives a sound client once its blanks are filled. */
function checkTemplateClient({ templateClient }: Params): void {
  if (!templateClient) throw new Error("template client is nil");
  const sample = { ...defaultParams(), templateClient };
  const firstHeight = { revisionNumber: 0n, revisionHeight: 1n };
  validateClientState(clientFromTemplate(sample, "chainid", firstHeight, DEFAULT_CONSUMER_PARAMS.unbondingPeriod));
}

function checkRegistrationFee({ consumerRewardDenomRegistrationFee: fee }: Params): void {
  rethrow(
    () => validateCoin(fee),
    () => new Error(`invalid consumer reward denom registration fee: ${formatCoin(fee)}`),
  );
}
