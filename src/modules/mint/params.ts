import type { Params } from "#proto/cosmos/mint";
import { isBlank } from "../../encoding/blank.ts";
import { validateDenom } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { validateFraction } from "../framework/fractions.ts";

export const defaultParams = (): Params => ({
  mintDenom: "stake",
  inflationRateChange: Dec.fromString("0.13"),
  inflationMax: Dec.fromString("0.20"),
  inflationMin: Dec.fromString("0.07"),
  goalBonded: Dec.fromString("0.67"),
  // One block every five seconds, for 365.25 days.
  blocksPerYear: 6_311_520n,
});

export function validateParams(params: Params): void {
  const { mintDenom, inflationMax, inflationMin, goalBonded } = params;
  if (isBlank(mintDenom)) throw new Error("mint denom cannot be blank");
  validateDenom(mintDenom);
  validateFraction("inflation rate change", params.inflationRateChange);
  validateFraction("max inflation", inflationMax);
  validateFraction("min inflation", inflationMin);
  if (!goalBonded.isPositive()) throw new Error(`goal bonded must be positive: ${goalBonded}`);
  validateFraction("goal bonded", goalBonded);
  if (params.blocksPerYear === 0n) throw new Error("blocks per year must be positive: 0");
  if (inflationMax.lt(inflationMin)) {
    throw new Error(`max inflation (${inflationMax}) must be greater than or equal to min inflation (${inflationMin})`);
  }
}
