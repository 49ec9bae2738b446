import { Metadata, Params } from "#proto/cosmos/bank";
import type { AccountAddress } from "../../crypto/address.ts";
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
  /** A denom that is not here follows the default in `params`. */
  sendEnabled: map(4, restText, flag),
  params: item(5, Params),
};
