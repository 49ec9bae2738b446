import type { AccountAddress } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";

export interface FeeGrantContext extends Context {
  readonly auth: {
    account(address: AccountAddress): unknown;
    createAccount(address: AccountAddress): unknown;
  };
  readonly bank: { requireUnblocked(recipient: AccountAddress): void };
}
