import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("transfer", {
  invalidDenom: [3, "invalid denomination for cross-chain transfer"],
  invalidVersion: [4, "invalid ICS20 version"],
  invalidAmount: [5, "invalid token amount"],
  denomNotFound: [6, "denomination not found"],
  sendDisabled: [7, "fungible token transfers from this chain are disabled"],
  receiveDisabled: [8, "fungible token transfers to this chain are disabled"],
  maxChannels: [9, "max transfer channels"],
  invalidMemo: [11, "invalid memo"],
});
