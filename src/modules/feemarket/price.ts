// The base price of gas, and how each block moves it.
import type { DecCoin } from "#proto/cosmos/base";
import type { Params, State } from "#proto/feemarket/feemarket";
import { Dec } from "../../encoding/dec.ts";
import { sum } from "../../encoding/integer.ts";
import { attempt } from "../../errors/attempt.ts";
import { Panic } from "../../errors/chain-error.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { paramsOf, state } from "./state.ts";

export const openingMarket = ({ minBaseGasPrice, minLearningRate, window }: Params): State => ({
  baseGasPrice: minBaseGasPrice,
  learningRate: minLearningRate,
  window: Array.from({ length: Number(window) }, () => 0n),
  index: 0n,
});

/** Gaia has no rates of exchange, so there is a price in one denom only. */
export function gasPrice(ctx: StoreContext, denom?: string): DecCoin {
  const [{ baseGasPrice }, { feeDenom }] = [state.market.require(ctx), paramsOf(ctx)];
  if (baseGasPrice.isNegative()) throw new Panic(`negative decimal coin amount: ${baseGasPrice}`);
  if (denom !== undefined && denom !== feeDenom) throw new Error("error resolving denom");
  return { denom: feeDenom, amount: baseGasPrice };
}

const blockGas = ({ window, index }: State): bigint => window[Number(index)] ?? 0n;

export function withGasUsed(market: State, gas: bigint, { maxBlockUtilization: limit }: Params): State {
  const total = blockGas(market) + gas;
  if (total > limit) throw new Error(`block utilization of ${total} cannot exceed max block utilization of ${limit}`);
  return { ...market, window: market.window.with(Number(market.index), total) };
}

/** The price learns faster while blocks are nearly empty or nearly full, and settles while they are neither. */
function nextLearningRate({ window, learningRate }: State, params: Params): Dec {
  const { alpha, beta, gamma, maxBlockUtilization } = params;
  const fullness = Dec.fromInteger(sum(window)).quo(Dec.fromInteger(maxBlockUtilization * BigInt(window.length)));
  if (fullness.lte(gamma) || fullness.gte(Dec.ONE.sub(gamma)))
    return alpha.add(learningRate).min(params.maxLearningRate);
  return learningRate.mul(beta).max(params.minLearningRate);
}

function nextPrice(market: State, learningRate: Dec, { maxBlockUtilization, delta, minBaseGasPrice }: Params): Dec {
  const target = maxBlockUtilization / 2n;
  const excess = Dec.fromInteger(blockGas(market) - target).quo(Dec.fromInteger(target));
  const drift = delta.mulInt(sum(market.window) - target * BigInt(market.window.length));
  return market.baseGasPrice
    .mul(Dec.ONE.add(learningRate.mul(excess)))
    .add(drift)
    .max(minBaseGasPrice);
}

/** A figure that overflows, or that divides by zero, starts again from its floor. */
export function adjustPrice(ctx: StoreContext): void {
  const params = paramsOf(ctx);
  if (!params.enabled) return;
  const market = state.market.require(ctx);
  const learningRate = attempt(() => nextLearningRate(market, params)) ?? params.minLearningRate;
  const baseGasPrice = attempt(() => nextPrice(market, learningRate, params)) ?? params.minBaseGasPrice;
  const index = (market.index + 1n) % BigInt(market.window.length);
  state.market.set(ctx, { baseGasPrice, learningRate, window: market.window.with(Number(index), 0n), index });
}
