import type { AccountAddress } from "../../crypto/address.ts";
import { amountOf, type Coins, formatCoin, formatCoins } from "../../encoding/coins.ts";
import { fitsInt, max } from "../../encoding/integer.ts";
import { Panic } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { requireValidCoins } from "../framework/coins.ts";
import type { BankContext } from "./context.ts";
import { state } from "./state.ts";

export const balance = (ctx: BankContext, holder: AccountAddress, denom: string): bigint =>
  state.balances.get(ctx, [holder, denom]) ?? 0n;

export const allBalances = (ctx: BankContext, holder: AccountAddress): Coins =>
  Array.from(state.balances.entries(ctx, { prefix: [holder] }), ([[, denom], amount]) => ({ denom, amount }));

/** The balances less what vesting locks. */
export function spendable(ctx: BankContext, holder: AccountAddress): Coins {
  const locked = ctx.auth.lockedBalance(holder);
  return allBalances(ctx, holder)
    .map(({ denom, amount }) => ({ denom, amount: max(amount - amountOf(locked, denom), 0n) }))
    .filter(({ amount }) => amount > 0n);
}

export const spendableBalance = (ctx: BankContext, holder: AccountAddress, denom: string): bigint =>
  max(balance(ctx, holder, denom) - amountOf(ctx.auth.lockedBalance(holder), denom), 0n);

export function setBalance(ctx: BankContext, holder: AccountAddress, denom: string, amount: bigint): void {
  if (!fitsInt(amount)) throw new Panic("integer overflow");
  if (amount === 0n) {
    state.holdersByDenom.delete(ctx, [denom, holder]);
    state.balances.delete(ctx, [holder, denom]);
    return;
  }
  state.holdersByDenom.add(ctx, [denom, holder]);
  state.balances.set(ctx, [holder, denom], amount);
}

export function credit(ctx: BankContext, holder: AccountAddress, coins: Coins): void {
  requireValidCoins(coins);
  for (const { denom, amount } of coins) setBalance(ctx, holder, denom, balance(ctx, holder, denom) + amount);
  ctx.emit("coin_received", { receiver: ctx.addresses.account.format(holder), amount: formatCoins(coins) });
}

export const emitSpent = (ctx: BankContext, holder: AccountAddress, coins: Coins): void =>
  ctx.emit("coin_spent", { spender: ctx.addresses.account.format(holder), amount: formatCoins(coins) });

/** Takes only what is not locked. */
export function debit(ctx: BankContext, holder: AccountAddress, coins: Coins): void {
  requireValidCoins(coins);
  const lockedCoins = ctx.auth.lockedBalance(holder);
  for (const coin of coins) {
    const { denom } = coin;
    const [held, locked] = [balance(ctx, holder, denom), amountOf(lockedCoins, denom)];
    if (locked > held) {
      throw sdkErrors.insufficientFunds(
        `locked amount exceeds account balance funds: ${locked}${denom} > ${held}${denom}`,
      );
    }
    if (held - locked < coin.amount) {
      throw sdkErrors.insufficientFunds(
        `spendable balance ${held - locked}${denom} is smaller than ${formatCoin(coin)}`,
      );
    }
    setBalance(ctx, holder, denom, held - coin.amount);
  }
  emitSpent(ctx, holder, coins);
}
