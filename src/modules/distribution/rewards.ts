import type { AccountAddress, OperatorAddress } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { addDecCoins, type DecCoins, scaleDecCoins, subtractDecCoins } from "../../encoding/dec-coins.ts";
import { Panic } from "../../errors/chain-error.ts";
import { errors as stakingErrors } from "../staking/errors.ts";
import { type DistributionContext, requireValidator, type Validator } from "./context.ts";
import { errors } from "./errors.ts";
import { ledgers } from "./ledgers.ts";
import { closePeriod, earnedPerToken, holdPeriod } from "./periods.ts";
import { state } from "./state.ts";

/** How far a stake worked out slash by slash may lie above the one that staking works out in a single step. */
const ROUNDING_MARGIN = Dec.SMALLEST.mulInt(3n);

/** A delegation, with the validator that it is to. */
export interface Stake {
  readonly delegator: AccountAddress;
  readonly operator: OperatorAddress;
  readonly validator: Validator;
  readonly shares: Dec;
}

export function requireStake(ctx: DistributionContext, delegator: AccountAddress, operator: OperatorAddress): Stake {
  const validator = requireValidator(ctx, operator);
  const shares = ctx.staking.delegationShares(delegator, operator);
  if (!shares) throw stakingErrors.noDelegation();
  return { delegator, operator, validator, shares };
}

/** Starts counting a delegation's rewards from the period that has just closed. */
export function startEarning(ctx: DistributionContext, delegator: AccountAddress, operator: OperatorAddress): void {
  const previousPeriod = ledgers.current.get(ctx, operator).period - 1n;
  holdPeriod(ctx, operator, previousPeriod);
  const { validator, shares } = requireStake(ctx, delegator, operator);
  // Rounds down, so that no delegation can claim more than was paid in.
  const stake = shares.mulInt(validator.tokens).quoTruncate(validator.delegatorShares);
  state.startingInfos.set(ctx, [operator, delegator], { previousPeriod, stake, height: ctx.block.height });
}

/** Closes the validator's period, and returns what the delegation has earned up to its end. */
export function closeAndCountRewards(ctx: DistributionContext, delegation: Stake): DecCoins {
  const { delegator, operator, validator } = delegation;
  if (!state.startingInfos.has(ctx, [operator, delegator])) throw errors.noStartingInfo();
  const lastPeriod = closePeriod(ctx, operator, validator.tokens);
  const start = state.startingInfos.require(ctx, [operator, delegator]);
  if (start.height === ctx.block.height) return [];

  let { previousPeriod: period, stake } = start;
  let rewards: DecCoins = [];
  const earnUntil = (end: bigint) => {
    const before = earnedPerToken(ctx, operator, period);
    const perToken = subtractDecCoins(earnedPerToken(ctx, operator, end), before);
    const earned = scaleDecCoins(perToken, (amount) => amount.mulTruncate(stake));
    rewards = addDecCoins(rewards, earned);
    period = end;
  };
  const since = { from: [operator, start.height], through: [operator, ctx.block.height] } as const;
  for (const [, { validatorPeriod, fraction }] of state.slashes.entries(ctx, since)) {
    if (validatorPeriod <= period) continue;
    earnUntil(validatorPeriod);
    stake = stake.mulTruncate(Dec.ONE.sub(fraction));
  }
  stake = capAtCurrentStake(ctx, delegation, stake);
  earnUntil(lastPeriod);
  return rewards;
}

function capAtCurrentStake(ctx: DistributionContext, { delegator, validator, shares }: Stake, stake: Dec): Dec {
  const current = shares.mulInt(validator.tokens).quo(validator.delegatorShares);
  if (stake.lte(current.add(ROUNDING_MARGIN))) return stake.min(current);
  throw new Panic(
    `calculated final stake for delegator ${ctx.addresses.account.format(delegator)} greater than current stake` +
      `\n\tfinal stake:\t${stake}\n\tcurrent stake:\t${current}`,
  );
}

/** What a withdrawal would count now, before it is rounded to whole coins. */
export const unpaidRewards = (ctx: DistributionContext, stake: Stake): DecCoins =>
  ctx.hypothetically(() => closeAndCountRewards(ctx, stake));
