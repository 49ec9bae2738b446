import type { Coin } from "#proto/cosmos/base";
import { coversCoins, formatCoins } from "../../encoding/coins.ts";
import {
  addDecCoins,
  coversDecCoins,
  type DecCoins,
  decAmountOf,
  toDecCoins,
  truncateDecCoins,
} from "../../encoding/dec-coins.ts";
import { communityPool } from "./community-pool.ts";
import { type DistributionContext, distributionAccount } from "./context.ts";
import { allEarnings } from "./earnings.ts";
import { requireStake, unpaidRewards } from "./rewards.ts";
import { state } from "./state.ts";

/** Each validator's share of a consumer's rewards is cut at 18 places, so up to a thousand of them lose this part. */
const DUST_DIVISOR = 10n ** 15n;

/**
 * The account holds the community pool and the outstanding rewards. Beyond them it may hold only dust: what the
 * provider's rounding of consumer rewards leaves in no book, as the reference's does.
 */
export function* balanceMatchesBooks(ctx: DistributionContext): Iterable<string> {
  const owed = allEarnings(ctx).reduce((sum, [, { outstanding }]) => addDecCoins(sum, outstanding), communityPool(ctx));
  const [balance, { whole }] = [ctx.bank.allBalances(distributionAccount()), truncateDecCoins(owed)];
  const isBooked = ({ denom, amount }: Coin) =>
    amount - ctx.bank.supply(denom) / DUST_DIVISOR <= decAmountOf(owed, denom).ceil();
  if (coversCoins(balance, whole) && balance.every(isBooked)) return;
  yield `distribution module balance does not match the module holdings: ${formatCoins(balance)} <-> ${formatCoins(whole)}`;
}

export function* everyoneCanWithdraw(ctx: DistributionContext): Iterable<string> {
  for (const [operator, { commission, outstanding }] of allEarnings(ctx)) {
    let claims: DecCoins = commission;
    for (const [, delegator] of state.startingInfos.keys(ctx, { prefix: [operator] })) {
      claims = addDecCoins(claims, unpaidRewards(ctx, requireStake(ctx, delegator, operator)));
    }
    // A withdrawal is capped at what is outstanding, so only a shortfall of whole coins is a loss.
    const payable = truncateDecCoins(claims).whole;
    if (coversDecCoins(outstanding, toDecCoins(payable))) continue;
    yield `${ctx.addresses.operator.format(operator)} owes ${formatCoins(claims)} but holds ${formatCoins(outstanding)}`;
  }
}

export function* periodsAreCounted(ctx: DistributionContext): Iterable<string> {
  for (const [operator] of allEarnings(ctx)) {
    const own = { prefix: [operator] } as const;
    const holders = 1 + state.startingInfos.keys(ctx, own).length + state.slashes.keys(ctx, own).length;
    const counted = state.closedPeriods.values(ctx, own).reduce((sum, { referenceCount }) => sum + referenceCount, 0);
    if (counted === holders) continue;
    yield `the periods of ${ctx.addresses.operator.format(operator)} count ${counted} references but have ${holders}`;
  }
}
