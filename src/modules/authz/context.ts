import type { AccountAddress } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";

export interface AuthzContext extends Context {
  readonly auth: {
    account(address: AccountAddress): object | undefined;
    createAccount(address: AccountAddress): void;
  };
  readonly bank: { requireUnblocked(recipient: AccountAddress): void };
}
