import type { Params } from "#proto/feemarket/feemarket";
import { Dec } from "../../encoding/dec.ts";

/** One block's memory and a fixed rate, as in EIP-1559. */
export const DEFAULT_PARAMS: Params = {
  alpha: Dec.ZERO,
  beta: Dec.ONE,
  gamma: Dec.ZERO,
  delta: Dec.ZERO,
  minBaseGasPrice: Dec.ONE,
  minLearningRate: Dec.fromString("0.125"),
  maxLearningRate: Dec.fromString("0.125"),
  maxBlockUtilization: 30_000_000n,
  window: 1n,
  feeDenom: "stake",
  enabled: true,
  distributeFees: false,
};

/** Every transaction pays to read the whole window thrice, so none would fit in a block long before this. */
const LONGEST_WINDOW = 1_000_000n;

/** gaiad takes any window from governance, and then halts on one of no blocks or runs out of memory for a vast one. */
export function validateWindow({ window }: Params): void {
  if (window === 0n) throw new Error("window cannot be zero");
  if (window > LONGEST_WINDOW) throw new Error(`window cannot be more than ${LONGEST_WINDOW} blocks: ${window}`);
}

export function validateParams(params: Params): void {
  const { alpha, beta, gamma, delta, minBaseGasPrice, minLearningRate, maxLearningRate } = params;
  validateWindow(params);
  const faults = {
    "alpha cannot be nil must be between [0, inf)": alpha.isNegative(),
    "beta cannot be nil and must be between [0, 1]": beta.isNegative() || beta.gt(Dec.ONE),
    "theta cannot be nil and must be between [0, 0.5]": gamma.isNegative() || gamma.gt(Dec.fromString("0.5")),
    "delta cannot be nil and must be between [0, inf)": delta.isNegative(),
    "min base gas price cannot be nil and must be greater than or equal to zero": minBaseGasPrice.isNegative(),
    "min learning rate cannot be negative or nil": minLearningRate.isNegative(),
    "max block utilization cannot be less than 2": params.maxBlockUtilization < 2n,
    "max learning rate cannot be negative or nil": maxLearningRate.isNegative(),
    "min learning rate cannot be greater than max learning rate": minLearningRate.gt(maxLearningRate),
    "fee denom must be set": params.feeDenom === "",
  };
  for (const [fault, isFound] of Object.entries(faults)) if (isFound) throw new Error(fault);
}
