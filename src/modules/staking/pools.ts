import { moduleAddress } from "../../crypto/address.ts";
import { type Coins, coinsOf } from "../../encoding/coins.ts";
import type { StakingContext } from "./context.ts";
import { paramsOf } from "./params.ts";
import { isBonded, type Validator } from "./validator.ts";

/** Holds the tokens of bonded validators. */
export const BONDED_POOL = "bonded_tokens_pool";
/** Holds the tokens of all other validators, and those on their way back to delegators. */
export const NOT_BONDED_POOL = "not_bonded_tokens_pool";

export type Pool = typeof BONDED_POOL | typeof NOT_BONDED_POOL;

export const poolOf = (validator: Validator): Pool => (isBonded(validator) ? BONDED_POOL : NOT_BONDED_POOL);

export const bondCoins = (ctx: StakingContext, tokens: bigint): Coins => coinsOf(tokens, paramsOf(ctx).bondDenom);

export const tokensInPool = (ctx: StakingContext, pool: Pool): bigint =>
  ctx.bank.balance(moduleAddress(pool), paramsOf(ctx).bondDenom);

export function moveTokens(ctx: StakingContext, from: Pool, to: Pool, tokens: bigint): void {
  if (from !== to) ctx.bank.sendToModule(moduleAddress(from), to, bondCoins(ctx, tokens));
}

export function burnTokens(ctx: StakingContext, pool: Pool, tokens: bigint): void {
  if (tokens > 0n) ctx.bank.burn(pool, bondCoins(ctx, tokens));
}
