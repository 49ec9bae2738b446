import type { Params } from "#proto/cosmos/staking";
import { isBlank } from "../../encoding/blank.ts";
import { validateDenom } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { DAY } from "../../encoding/time.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { advanceRevision } from "./revision.ts";
import { state } from "./state.ts";

export const DEFAULT_PARAMS: Params = {
  unbondingTime: 21n * DAY,
  maxValidators: 100,
  maxEntries: 7,
  historicalEntries: 10_000,
  bondDenom: "stake",
  minCommissionRate: Dec.ZERO,
};

export function validateParams(params: Params): void {
  const { unbondingTime, bondDenom, minCommissionRate: rate } = params;
  if (unbondingTime <= 0n) throw new Error(`unbonding time must be positive: ${unbondingTime}`);
  if (params.maxValidators === 0) throw new Error("max validators must be positive: 0");
  if (params.maxEntries === 0) throw new Error("max entries must be positive: 0");
  if (isBlank(bondDenom)) throw new Error("bond denom cannot be blank");
  validateDenom(bondDenom);
  if (rate.isNegative()) throw new Error(`minimum commission rate cannot be negative: ${rate}`);
  if (rate.gt(Dec.ONE)) throw new Error(`minimum commission rate cannot be greater than 100%: ${rate}`);
}

export const paramsOf = (ctx: StoreContext): Params => state.params.require(ctx);

export function setParams(ctx: StoreContext, params: Params): void {
  state.params.set(ctx, params);
  advanceRevision(ctx);
}
