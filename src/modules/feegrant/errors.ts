import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("feegrant", {
  limitExceeded: [2, "fee limit exceeded"],
  expired: [3, "fee allowance expired"],
  invalidDuration: [4, "invalid duration"],
  noAllowance: [5, "no allowance"],
  noMessages: [6, "allowed messages are empty"],
  messageNotAllowed: [7, "message not allowed"],
});
