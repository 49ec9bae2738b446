import { Params } from "#proto/cosmos/auth";
import type { AccountAddress } from "../../crypto/address.ts";
import { Any } from "../../encoding/protobuf/any.ts";
import { address, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { keyValue } from "../../store/collections/values.ts";
import type { ValueCodec } from "../../store/state/records.ts";
import { type Account, packAccount, unpackAccount } from "./account.ts";

const { counter, item, map } = defineStore("acc");

const account: ValueCodec<Account> = {
  encode: (value) => Any.encode(packAccount(value)),
  decode: (bytes) => unpackAccount(Any.decode(bytes)),
};

export const state = {
  params: item(0, Params),
  accounts: map(1, address<AccountAddress>(), account),
  accountNumber: counter(2),
  addressByNumber: map("accountNumber", uint64, keyValue(address<AccountAddress>())),
};
