import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("distribution", {
  noStartingInfo: [5, "no delegation distribution info"],
  noCommission: [7, "no validator commission to withdraw"],
  withdrawAddressDisabled: [8, "set withdraw address disabled"],
  poolTooSmall: [9, "community pool does not have sufficient coins to distribute"],
});
