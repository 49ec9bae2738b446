import { Params } from "#proto/cosmos/gov";
import type { AddressCodecs } from "../../crypto/address.ts";
import { areSomeCoins, type Coins, coinsOf, coversCoins, formatCoins } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { DAY, type Duration, formatDuration } from "../../encoding/time.ts";
import { rethrow, withContext } from "../../errors/chain-error.ts";

const decimal = (text: string): string => Dec.fromString(text).toString();

export const defaultParams = (): Params =>
  Params.create({
    minDeposit: coinsOf(10_000_000n, "stake"),
    expeditedMinDeposit: coinsOf(50_000_000n, "stake"),
    maxDepositPeriod: 2n * DAY,
    votingPeriod: 2n * DAY,
    expeditedVotingPeriod: DAY,
    quorum: decimal("0.334"),
    threshold: decimal("0.5"),
    expeditedThreshold: decimal("0.667"),
    vetoThreshold: decimal("0.334"),
    minInitialDepositRatio: decimal("0"),
    minDepositRatio: decimal("0.01"),
    proposalCancelRatio: decimal("0.5"),
    burnVoteVeto: true,
  });

/** What a proposal must meet. An expedited one has a shorter vote, for a larger deposit and a larger majority. */
export function termsOf(
  params: Params,
  expedited: boolean,
): { minDeposit: Coins; votingPeriod: Duration; threshold: string } {
  return expedited
    ? {
        minDeposit: params.expeditedMinDeposit,
        votingPeriod: params.expeditedVotingPeriod ?? 0n,
        threshold: params.expeditedThreshold,
      }
    : { minDeposit: params.minDeposit, votingPeriod: params.votingPeriod ?? 0n, threshold: params.threshold };
}

// The slips of spelling in these errors are the reference's.

function validateDeposits({ minDeposit, expeditedMinDeposit }: Params): void {
  if (!areSomeCoins(minDeposit)) throw new Error(`invalid minimum deposit: ${formatCoins(minDeposit)}`);
  const expedited = formatCoins(expeditedMinDeposit);
  if (!areSomeCoins(expeditedMinDeposit)) throw new Error(`invalid expedited minimum deposit: ${expedited}`);
  if (coversCoins(minDeposit, expeditedMinDeposit)) {
    throw new Error(`expedited minimum deposit must be greater than minimum deposit: ${expedited}`);
  }
}

function readPeriod(name: string, period: Duration | undefined): Duration {
  if (period === undefined) throw new Error(`${name} must not be nil: 0`);
  if (period <= 0n) throw new Error(`${name} must be positive: ${formatDuration(period)}`);
  return period;
}

function readThreshold(field: string, name: string, text: string): Dec {
  const threshold = withContext(`invalid ${field} string`, () => Dec.fromString(text));
  if (!threshold.isPositive()) throw new Error(`${name} must be positive: ${threshold}`);
  if (threshold.gt(Dec.ONE)) throw new Error(`${name} too large: ${threshold}`);
  return threshold;
}

function validateMajorities(params: Params): void {
  const quorum = withContext("invalid quorum string", () => Dec.fromString(params.quorum));
  if (quorum.isNegative()) throw new Error(`quorom cannot be negative: ${quorum}`);
  if (quorum.gt(Dec.ONE)) throw new Error(`quorom too large: ${params.quorum}`);
  const regular = readThreshold("threshold", "vote threshold", params.threshold);
  const expedited = readThreshold("expedited threshold", "expedited vote threshold", params.expeditedThreshold);
  if (expedited.lte(regular)) {
    throw new Error(`expedited vote threshold ${expedited}, must be greater than the regular threshold ${regular}`);
  }
  readThreshold("vetoThreshold", "veto threshold", params.vetoThreshold);
}

function validateVotingPeriods(params: Params): void {
  const regular = readPeriod("voting period", params.votingPeriod);
  const expedited = readPeriod("expedited voting period", params.expeditedVotingPeriod);
  if (expedited < regular) return;
  throw new Error(
    `expedited voting period ${formatDuration(expedited)} must be strictly less that the regular voting period ${formatDuration(regular)}`,
  );
}

function validateRatio(name: string, text: string): void {
  const ratio = withContext(`invalid ${name}`, () => Dec.fromString(text));
  if (ratio.isNegative()) throw new Error(`${name} must be positive: ${ratio}`);
  if (ratio.gt(Dec.ONE)) throw new Error(`${name} is too large: ${ratio}`);
}

export function validateParams(params: Params, addresses: AddressCodecs): void {
  validateDeposits(params);
  readPeriod("maximum deposit period", params.maxDepositPeriod);
  validateMajorities(params);
  validateVotingPeriods(params);
  validateRatio("mininum initial deposit ratio of proposal", params.minInitialDepositRatio);
  validateRatio("burn rate of cancel proposal", params.proposalCancelRatio);
  const destination = params.proposalCancelDest;
  if (destination === "") return;
  rethrow(
    () => addresses.account.parseWithPlainError(destination),
    () => new Error(`deposits destination address is invalid: ${destination}`),
  );
}
