import { type AccountAddress, accountOf, type OperatorAddress } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Range } from "../../store/collections/range.ts";
import type { Context } from "../framework/context.ts";
import type { StakingContext } from "./context.ts";
import { errors } from "./errors.ts";
import { bondCoins, moveTokens, type Pool, poolOf } from "./pools.ts";
import { issueShares, redeemShares, requirePricedShares, sharesFromTokens, tokensFromShares } from "./shares.ts";
import { type DelegationKey, state } from "./state.ts";
import type { Validator } from "./validator.ts";
import { changeStake, removeIfAbandoned, requireValidator, setJailed } from "./validators.ts";

export interface Delegation {
  readonly delegator: AccountAddress;
  readonly operator: OperatorAddress;
  readonly shares: Dec;
}

export const listDelegations = (ctx: Context, range: Range<DelegationKey> = {}): Delegation[] =>
  Array.from(state.delegations.entries(ctx, range), ([[delegator, operator], shares]) => ({
    delegator,
    operator,
    shares,
  }));

export function requireShares(ctx: Context, key: DelegationKey): Dec {
  const shares = state.delegations.get(ctx, key);
  if (!shares) throw errors.noDelegation();
  return shares;
}

export function saveDelegation(ctx: Context, { delegator, operator, shares }: Delegation): void {
  state.delegations.set(ctx, [delegator, operator], shares);
  state.delegatorsByValidator.add(ctx, [operator, delegator]);
}

/** Buys shares, with tokens from the delegator's account or with tokens that a pool already holds for it. */
export function delegate(
  ctx: StakingContext,
  delegator: AccountAddress,
  validator: Validator,
  tokens: bigint,
  source: Pool | "account",
): Dec {
  const { operator } = validator;
  requirePricedShares(validator);
  const held = state.delegations.get(ctx, [delegator, operator]);
  for (const hooks of ctx.stakingHooks) {
    if (held) hooks.beforeDelegationSharesModified?.(delegator, operator);
    else hooks.beforeDelegationCreated?.(delegator, operator);
  }

  if (source === "account") ctx.bank.delegateCoins(delegator, poolOf(validator), bondCoins(ctx, tokens));
  else moveTokens(ctx, source, poolOf(validator), tokens);

  const [after, bought] = issueShares(validator, tokens);
  changeStake(ctx, validator, after);
  saveDelegation(ctx, { delegator, operator, shares: bought.add(held ?? Dec.ZERO) });
  for (const hooks of ctx.stakingHooks) hooks.afterDelegationModified?.(delegator, operator);
  return bought;
}

/** The shares that a delegator must give up to take out this many tokens. */
export function sharesToUnbond(ctx: Context, key: DelegationKey, tokens: bigint): Dec {
  const validator = requireValidator(ctx, key[1]);
  const held = requireShares(ctx, key);
  const shares = sharesFromTokens(validator, tokens);
  if (shares.gt(held)) throw sdkErrors.invalidRequest("invalid shares amount");
  return shares;
}

/** Gives up shares that the delegator holds. The tokens that they were worth stay in the validator's pool. */
export function unbond(ctx: StakingContext, key: DelegationKey, shares: Dec): bigint {
  const [delegator, operator] = key;
  const left = requireShares(ctx, key).sub(shares);
  for (const hooks of ctx.stakingHooks) hooks.beforeDelegationSharesModified?.(delegator, operator);

  let validator = requireValidator(ctx, operator);
  const isOwnStake = delegator === accountOf(operator);
  if (isOwnStake && !validator.jailed && tokensFromShares(validator, left).truncate() < validator.minSelfDelegation) {
    setJailed(ctx, validator, true);
    validator = requireValidator(ctx, operator);
  }

  if (left.isZero()) {
    state.delegations.delete(ctx, key);
    state.delegatorsByValidator.delete(ctx, [operator, delegator]);
  } else {
    saveDelegation(ctx, { delegator, operator, shares: left });
    for (const hooks of ctx.stakingHooks) hooks.afterDelegationModified?.(delegator, operator);
  }

  const [after, tokens] = redeemShares(validator, shares);
  removeIfAbandoned(ctx, changeStake(ctx, validator, after));
  return tokens;
}
