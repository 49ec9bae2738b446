import { Msg } from "#proto/cosmos/auth";
import { type AccountAddress, moduleAddress } from "../../crypto/address.ts";
import { authorityOf } from "../framework/authority.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import {
  createAccount,
  ensureAccount,
  lockedBalance,
  moduleAccount,
  saveAccount,
  trackDelegation,
  trackUndelegation,
} from "./accounts.ts";
import type { AuthContext } from "./context.ts";
import { genesis } from "./genesis.ts";
import { validateParams } from "./params.ts";
import { queries } from "./queries.ts";
import { state } from "./state.ts";

export const authModule: Module<AuthContext> = {
  name: "auth",
  genesis,
  queries,
  messages: routes<AuthContext, typeof Msg>(Msg, {
    updateParams(ctx, { authority, params }) {
      if (authority !== authorityOf(ctx)) {
        const detail = `invalid authority; expected ${authorityOf(ctx)}, got ${authority}`;
        throw new Error(`expected gov account as only signer for proposal message; ${detail}`);
      }
      validateParams(params);
      state.params.set(ctx, params);
    },
  }),
};

export const authKeeper = {
  params: (ctx: Context) => state.params.require(ctx),
  account: (ctx: Context, address: AccountAddress) => state.accounts.get(ctx, address),
  saveAccount,
  createAccount,
  ensureAccount,
  moduleAccount,
  /** Whether the address is a module's, and closed to users' coins. */
  isBlocked: (ctx: AuthContext, address: AccountAddress) =>
    Object.entries(ctx.moduleAccounts).some(([name, { open }]) => !open && moduleAddress(name) === address),
  lockedBalance,
  trackDelegation,
  trackUndelegation,
};
