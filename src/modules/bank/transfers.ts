import type { AccountAddress } from "../../crypto/address.ts";
import { moduleAddress } from "../../crypto/address.ts";
import { type Coins, formatCoins } from "../../encoding/coins.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { requireValidCoins } from "../framework/coins.ts";
import { balance, credit, debit, emitSpent, setBalance } from "./balances.ts";
import type { BankContext } from "./context.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";
import { permittedAccount } from "./supply.ts";

/** The second half of a transfer, once the sender has paid. */
export function deliver(ctx: BankContext, sender: string, to: AccountAddress, coins: Coins): void {
  credit(ctx, to, coins);
  ctx.auth.ensureAccount(to);
  ctx.emit("transfer", { recipient: ctx.addresses.account.format(to), sender, amount: formatCoins(coins) });
}

/** Moves coins between any two accounts. Whether a user may ask for that is for the caller to check. */
export function send(ctx: BankContext, from: AccountAddress, to: AccountAddress, coins: Coins): void {
  const sender = ctx.addresses.account.format(from);
  debit(ctx, from, coins);
  deliver(ctx, sender, to, coins);
  ctx.emit("message", { sender });
}

/** The module's account is made first if need be, or the coins would open a user's account at its address. */
export function sendToModule(ctx: BankContext, from: AccountAddress, module: string, coins: Coins): void {
  ctx.auth.moduleAccount(module);
  send(ctx, from, moduleAddress(module), coins);
}

export function requireUnblocked(ctx: BankContext, recipient: AccountAddress): void {
  if (ctx.auth.isBlocked(recipient)) {
    throw sdkErrors.unauthorized(`${ctx.addresses.account.format(recipient)} is not allowed to receive funds`);
  }
}

export function requireSendEnabled(ctx: BankContext, coins: Coins): void {
  const { defaultSendEnabled } = state.params.require(ctx);
  const isEnabled = (denom: string) =>
    state.sendEnabled.has(ctx, denom) ? state.sendEnabled.require(ctx, denom) : defaultSendEnabled;
  const disabled = coins.find(({ denom }) => !isEnabled(denom));
  if (disabled) throw errors.sendDisabled(`${disabled.denom} transfers are currently disabled`);
}

/** Unlike a transfer, a delegation may use locked coins. */
export function delegateCoins(ctx: BankContext, delegator: AccountAddress, module: string, coins: Coins): void {
  const pool = permittedAccount(ctx, module, "staking");
  if (!ctx.auth.account(pool)) throw sdkErrors.unknownAddress(`module account ${module} does not exist`);
  requireValidCoins(coins);
  for (const { denom, amount } of coins) {
    const held = balance(ctx, delegator, denom);
    if (held < amount) {
      throw sdkErrors.insufficientFunds(`failed to delegate; ${held}${denom} is smaller than ${formatCoins(coins)}`);
    }
    setBalance(ctx, delegator, denom, held - amount);
  }
  ctx.auth.trackDelegation(delegator, coins);
  emitSpent(ctx, delegator, coins);
  credit(ctx, pool, coins);
}

export function undelegateCoins(ctx: BankContext, pool: AccountAddress, delegator: AccountAddress, coins: Coins): void {
  debit(ctx, pool, coins);
  ctx.auth.trackUndelegation(delegator, coins);
  credit(ctx, delegator, coins);
}
