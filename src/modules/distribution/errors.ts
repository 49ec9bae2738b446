import { defineErrors } from "../../encoding/chain-error.ts";

export const errors = defineErrors("distribution", {
  noStartingInfo: [5, "no delegation distribution info"],
  noCommission: [7, "no validator commission to withdraw"],
  withdrawAddressDisabled: [8, "set withdraw address disabled"],
  poolTooSmall: [9, "community pool does not have sufficient coins to distribute"],
});

/** Staking's errors, which the reference passes on. */
export const stakingErrors = defineErrors("staking", {
  noValidator: [3, "validator does not exist"],
  noDelegation: [19, "no delegation for (address, validator) tuple"],
});
