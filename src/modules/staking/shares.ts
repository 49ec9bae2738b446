import { Dec } from "../../encoding/dec.ts";
import { MAX_INT64 } from "../../encoding/integer.ts";
import { Panic } from "../../errors/chain-error.ts";
import { errors } from "./errors.ts";

/** Delegators own shares of a validator's tokens, so a slash reaches them all without touching a delegation. */
export interface Stake {
  readonly tokens: bigint;
  readonly delegatorShares: Dec;
}

export const TOKENS_PER_POWER = 1_000_000n;

export function powerOfTokens(tokens: bigint): bigint {
  const power = tokens / TOKENS_PER_POWER;
  if (power > MAX_INT64) throw new Panic("Int64() out of bound");
  return power;
}

export const tokensFromShares = (stake: Stake, shares: Dec): Dec =>
  shares.mulInt(stake.tokens).quo(stake.delegatorShares);

/** Rounds down, so nobody gets more of a validator than they paid for. */
export function sharesFromTokens(stake: Stake, tokens: bigint): Dec {
  if (stake.tokens === 0n) throw errors.insufficientShares();
  return stake.delegatorShares.mulInt(tokens).quoInt(stake.tokens);
}

/** A validator that was slashed to nothing has shares without a price, so no more can be sold. */
export function requirePricedShares(stake: Stake): void {
  if (stake.tokens === 0n && stake.delegatorShares.isPositive()) throw errors.worthlessShares();
}

export function issueShares<S extends Stake>(stake: S, tokens: bigint): [after: S, shares: Dec] {
  const shares = stake.delegatorShares.isZero() ? Dec.fromInteger(tokens) : sharesFromTokens(stake, tokens);
  return [{ ...stake, tokens: stake.tokens + tokens, delegatorShares: stake.delegatorShares.add(shares) }, shares];
}

/** The fraction of a token stays with the other delegators, and the last to leave takes all that is left. */
export function redeemShares<S extends Stake>(stake: S, shares: Dec): [after: S, tokens: bigint] {
  const delegatorShares = stake.delegatorShares.sub(shares);
  const tokens = delegatorShares.isZero() ? stake.tokens : tokensFromShares(stake, shares).truncate();
  return [{ ...stake, tokens: stake.tokens - tokens, delegatorShares }, tokens];
}
