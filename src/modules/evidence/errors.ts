import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("evidence", {
  noHandler: [2, "unregistered handler for evidence type"],
  invalid: [3, "invalid evidence"],
  exists: [5, "evidence already exists"],
});
