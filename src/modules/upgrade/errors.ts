import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("upgrade", {
  noModuleVersion: [2, "module version not found"],
  invalidSigner: [6, "expected authority account as only signer for proposal message"],
});
