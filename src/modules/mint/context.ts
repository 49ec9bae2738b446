import type { AccountAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Context } from "../framework/context.ts";

export interface MintContext extends Context {
  readonly auth: { moduleAccount(name: string): unknown };
  readonly bank: {
    supply(denom: string): bigint;
    mint(moduleName: string, coins: Coins): void;
    send(from: AccountAddress, to: AccountAddress, coins: Coins): void;
  };
  readonly staking: { params(): { readonly bondDenom: string } };
  /** Bonded validators that are left out of consensus do not count as bonded here. */
  readonly activeStake: { activeTokens(): bigint };
}
