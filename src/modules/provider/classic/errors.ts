import { defineErrors } from "../../../errors/chain-error.ts";

/** The codes of replicated security, which today's provider has retired. */
export const errors = {
  ...defineErrors("provider", {
    invalidAddition: [1, "invalid consumer addition proposal"],
    invalidRemoval: [2, "invalid consumer removal proposal"],
  }),
  ...defineErrors("classic", {
    duplicateChain: [2, "consumer chain already exists"],
    notInProtocol: [3, "not part of the classic protocol"],
  }),
};
