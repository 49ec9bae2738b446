import type { AccountAddress } from "../../encoding/address.ts";
import type { Context } from "../framework/context.ts";

export interface AuthzContext extends Context {
  readonly auth: {
    hasAccount(address: AccountAddress): boolean;
    createAccount(address: AccountAddress): unknown;
  };
  readonly bank: { isBlocked(address: AccountAddress): boolean };
}
