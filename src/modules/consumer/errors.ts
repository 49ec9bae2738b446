import { defineErrors } from "../../encoding/chain-error.ts";

export const errors = defineErrors("ccvconsumer", {
  noProviderChannel: [1, "no established CCV channel"],
});
