import { Metadata, Params } from "#proto/cosmos/bank";
import type { AccountAddress } from "../../crypto/address.ts";
import { sizeOfNumberField } from "../../encoding/protobuf/sizes.ts";
import { address, convertKey, pair, restText, sized, text, uint8 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { intValue, keyValue } from "../../store/collections/values.ts";

const { item, map, set } = defineStore("bank");

const holder = sized(address<AccountAddress>());
const flag = keyValue(convertKey<number, boolean>(uint8, Number, Boolean));

/** No amount is zero: the entry goes instead. */
export const state = {
  supply: map(0, restText, intValue),
  metadata: map(1, restText, Metadata),
  balances: map(2, pair(holder, restText), intValue),
  holdersByDenom: set(3, pair(text, holder)),
  /** A denom that is not here follows the default in `params`. The SDK wraps the flag in a message. */
  sendEnabled: map(4, restText, flag, (enabled) => (enabled ? sizeOfNumberField(1n) : 0)),
  params: item(5, Params),
};
