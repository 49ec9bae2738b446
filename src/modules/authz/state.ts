import { Grant } from "#proto/cosmos/authz";
import type { AccountAddress } from "../../crypto/address.ts";
import { address, restText, sized, time, tuple } from "../../store/collections/keys.ts";
import { Phantom } from "../../store/collections/phantom.ts";
import { defineStore } from "../../store/collections/schema.ts";

const { map, set } = defineStore("authz");
const account = sized(address<AccountAddress>());

export type GrantKey = readonly [granter: AccountAddress, grantee: AccountAddress, typeUrl: string];

export const state = {
  grants: map<GrantKey, Grant>(1, tuple(account, account, restText), Grant),
  /** The grants that expire, by when they do. */
  expiries: set(2, tuple(time, account, account, restText)),
};

export const phantoms = {
  /** In place of `expiries`: one list of message types for two parties' grants that expire at one time. */
  expiringTogether: new Phantom(2, tuple(time, account, account)),
};
