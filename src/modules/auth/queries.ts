import { Query } from "#proto/cosmos/auth";
import { addressFromBytes, addressToBytes } from "../../crypto/address.ts";
import { paginateCollection } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { invalidArgument, notFound } from "../framework/status.ts";
import { type Account, packAccount } from "./account.ts";
import { moduleAccount } from "./accounts.ts";
import type { AuthContext } from "./context.ts";
import { state } from "./state.ts";

function requireAccount(ctx: AuthContext, address: string): Account {
  const account = state.accounts.get(ctx, ctx.addresses.account.parse(address));
  if (!account) throw notFound(`account ${address} not found`);
  return account;
}

export const queries = routes<AuthContext, typeof Query>(Query, {
  params: (ctx) => ({ params: state.params.require(ctx) }),

  accounts(ctx, request) {
    const { items, pagination } = paginateCollection(ctx, state.accounts, request.pagination);
    return { accounts: items.map(([, account]) => packAccount(account)), pagination };
  },

  account(ctx, { address }) {
    if (address === "") throw invalidArgument("Address cannot be empty");
    return { account: packAccount(requireAccount(ctx, address)) };
  },

  accountInfo(ctx, { address }) {
    if (address === "") throw invalidArgument("address cannot be empty");
    return { info: { ...requireAccount(ctx, address), address } };
  },

  accountAddressByID(ctx, { id, accountId }) {
    if (id !== 0n) throw invalidArgument("requesting with id isn't supported, try to request using account-id");
    const address = state.addressByNumber.get(ctx, accountId);
    if (!address) throw notFound(`account address not found with account number ${accountId}`);
    return { accountAddress: ctx.addresses.account.format(address) };
  },

  moduleAccounts(ctx) {
    const names = Object.keys(ctx.moduleAccounts).sort();
    return { accounts: names.map((name) => packAccount(moduleAccount(ctx, name))) };
  },

  moduleAccountByName(ctx, { name }) {
    if (name === "") throw invalidArgument("module name is empty");
    if (!Object.hasOwn(ctx.moduleAccounts, name)) throw notFound(`account ${name} not found`);
    return { account: packAccount(moduleAccount(ctx, name)) };
  },

  bech32Prefix: (ctx) => ({ bech32Prefix: ctx.addresses.account.prefix }),

  addressBytesToString(ctx, { addressBytes }) {
    if (addressBytes.length === 0) throw new Error("empty address bytes is not allowed");
    return { addressString: ctx.addresses.account.format(addressFromBytes(addressBytes)) };
  },

  addressStringToBytes: (ctx, { addressString }) => ({
    addressBytes: addressToBytes(ctx.addresses.account.parse(addressString)),
  }),
});
