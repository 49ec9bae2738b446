import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("slashing", {
  noValidatorForAddress: [2, "address is not associated with any known validator"],
  stillJailed: [4, "validator still jailed; cannot be unjailed"],
  notJailed: [5, "validator not jailed; cannot be unjailed"],
  selfDelegationTooLow: [7, "validator's self delegation less than minimum; cannot be unjailed"],
  noSigningInfo: [8, "no validator signing info found"],
  tombstoned: [9, "validator already tombstoned"],
});
