import type { Params } from "#proto/cosmos/distribution";
import { Dec } from "../../encoding/dec.ts";

export const defaultParams = (): Params => ({
  communityTax: Dec.fromString("0.02"),
  baseProposerReward: Dec.ZERO,
  bonusProposerReward: Dec.ZERO,
  withdrawAddrEnabled: true,
});

export function validateParams({ communityTax }: Params): void {
  if (communityTax.isNegative()) throw new Error(`community tax must be positive: ${communityTax}`);
  if (communityTax.gt(Dec.ONE)) throw new Error(`community tax too large: ${communityTax}`);
}
