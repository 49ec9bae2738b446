import { Denom, Params } from "#proto/ibc/transfer";
import { sizeOfTexts } from "../../encoding/protobuf/sizes.ts";
import { restBytes, restText } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { intValue, textValue } from "../../store/collections/values.ts";
import { TRANSFER } from "./identifiers.ts";

const { map, item } = defineStore(TRANSFER);

export const state = {
  port: item(1, textValue),
  /** Where each voucher came from, by the hash in its name. */
  denoms: map(3, restBytes, Denom),
  params: item("params", Params),
  /** By denom, over all channels. The SDK wraps the digits in a message. */
  escrowed: map("totalEscrowForDenom/", restText, intValue, (amount) => sizeOfTexts([`${amount}`])),
};
