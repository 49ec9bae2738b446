import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("feemarket", {
  noFeeCoins: [1, "no fee coin provided. Must provide one."],
  tooManyFeeCoins: [2, "too many fee coins provided.  Only one fee coin may be provided"],
});
