import type { AccountAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Context } from "../framework/context.ts";

export interface BankContext extends Context {
  readonly auth: {
    account(address: AccountAddress): object | undefined;
    ensureAccount(address: AccountAddress): void;
    moduleAccount(name: string): { readonly module?: { readonly permissions: readonly string[] } };
    isBlocked(address: AccountAddress): boolean;
    /** What vesting keeps an account from spending. */
    lockedBalance(address: AccountAddress): Coins;
    trackDelegation(delegator: AccountAddress, coins: Coins): void;
    trackUndelegation(delegator: AccountAddress, coins: Coins): void;
  };
}
