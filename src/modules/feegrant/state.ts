import { Grant } from "#proto/cosmos/feegrant";
import type { AccountAddress } from "../../crypto/address.ts";
import { address, pair, sized, time, tuple } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";

const { map, set } = defineStore("feegrant");
const account = sized(address<AccountAddress>());

export type Parties = readonly [grantee: AccountAddress, granter: AccountAddress];

export const state = {
  grants: map<Parties, Grant>(0, pair(account, account), Grant),
  /** The grants that expire, by when they do. */
  expiries: set(1, tuple(time, account, account)),
};
