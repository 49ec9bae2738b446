import type { AccountAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { FeeContext } from "../framework/fees.ts";

/** Holds each fee while its transaction runs, and keeps the base fees that are not shared out. */
export const MARKET_ACCOUNT = "feemarket-fee-collector";

export interface FeeMarketContext extends FeeContext {
  readonly bank: {
    send(from: AccountAddress, to: AccountAddress, coins: Coins): void;
    sendToModule(from: AccountAddress, module: string, coins: Coins): void;
    requireUnblocked(recipient: AccountAddress): void;
  };
  /** The account with the same bytes as the proposer's consensus address. Between blocks, it is the last proposer's. */
  tipPayee(): AccountAddress;
}
