import type { Metadata } from "#proto/cosmos/bank";
import type { AccountAddress } from "../../crypto/address.ts";
import type { Module } from "../framework/module.ts";
import { allBalances, balance, spendable, spendableBalance } from "./balances.ts";
import type { BankContext } from "./context.ts";
import { genesis } from "./genesis.ts";
import { messages } from "./messages.ts";
import { queries } from "./queries.ts";
import { state } from "./state.ts";
import { burn, mint, supply, supplyEqualsBalances } from "./supply.ts";
import {
  delegateCoins,
  requireSendEnabled,
  requireUnblocked,
  send,
  sendToModule,
  undelegateCoins,
} from "./transfers.ts";

export const bankModule: Module<BankContext> = {
  name: "bank",
  messages,
  queries,
  genesis,
  invariants: { "supply equals balances": supplyEqualsBalances },
};

export const bankKeeper = {
  balance,
  allBalances,
  spendable,
  spendableBalance,
  supply,
  send,
  sendToModule,
  mint,
  burn,
  delegateCoins,
  undelegateCoins,
  requireSendEnabled,
  requireUnblocked,
  isBlocked: (ctx: BankContext, address: AccountAddress) => ctx.auth.isBlocked(address),
  hasDenomMetadata: (ctx: BankContext, denom: string) => state.metadata.has(ctx, denom),
  setDenomMetadata: (ctx: BankContext, metadata: Metadata) => state.metadata.set(ctx, metadata.base, metadata),
};
