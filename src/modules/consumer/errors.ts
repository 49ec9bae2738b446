import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("ccvconsumer", {
  noProviderChannel: [1, "no established CCV channel"],
});
