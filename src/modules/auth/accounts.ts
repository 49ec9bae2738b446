import { type AccountAddress, moduleAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import { Panic } from "../../errors/chain-error.ts";
import type { Context } from "../framework/context.ts";
import type { Account } from "./account.ts";
import type { AuthContext } from "./context.ts";
import { state } from "./state.ts";
import { afterDelegation, afterUndelegation, lockedCoins, type Vesting } from "./vesting.ts";

/** The index is renewed step by step as in the SDK, so that a gas limit that is too low there is too low here. */
function indexNumber(ctx: Context, address: AccountAddress, number: bigint, previous: bigint | undefined): void {
  if (previous !== undefined) state.addressByNumber.delete(ctx, previous);
  if (state.addressByNumber.has(ctx, number)) throw new Panic(`account number ${number} is taken`);
  state.addressByNumber.set(ctx, number, address);
}

export function saveAccount(ctx: Context, account: Account): void {
  const [address, number] = [ctx.addresses.account.parse(account.address), account.accountNumber];
  const previous = state.accounts.get(ctx, address)?.accountNumber;
  if (previous === number) state.addressByNumber.reindex(ctx, number, address);
  else indexNumber(ctx, address, number, previous);
  state.accounts.set(ctx, address, account);
}

export function createAccount(
  ctx: Context,
  address: AccountAddress,
  kind: Pick<Account, "module" | "vesting"> = {},
): Account {
  const accountNumber = state.accountNumber.next(ctx);
  const account = {
    address: ctx.addresses.account.format(address),
    accountNumber,
    sequence: 0n,
    ...kind,
  };
  saveAccount(ctx, account);
  return account;
}

/** An address gets its account, and so its number, with the first coins that reach it. */
export function ensureAccount(ctx: Context, address: AccountAddress): void {
  if (!state.accounts.has(ctx, address)) createAccount(ctx, address);
}

/** Made at first use, like any account. */
export function moduleAccount(ctx: AuthContext, name: string): Account {
  const rules = ctx.moduleAccounts[name];
  if (!rules) throw new Panic(`module account ${name} does not exist: unknown address`);
  const address = moduleAddress(name);
  return (
    state.accounts.get(ctx, address) ??
    createAccount(ctx, address, { module: { name, permissions: rules.permissions ?? [] } })
  );
}

export function lockedBalance(ctx: Context, address: AccountAddress): Coins {
  const vesting = state.accounts.get(ctx, address)?.vesting;
  return vesting ? lockedCoins(vesting, ctx.block.time) : [];
}

function updateVesting(ctx: Context, address: AccountAddress, update: (vesting: Vesting) => Vesting): void {
  const account = state.accounts.get(ctx, address);
  if (account?.vesting) saveAccount(ctx, { ...account, vesting: update(account.vesting) });
}

export const trackDelegation = (ctx: Context, delegator: AccountAddress, coins: Coins): void =>
  updateVesting(ctx, delegator, (vesting) => afterDelegation(vesting, coins, ctx.block.time));

export const trackUndelegation = (ctx: Context, delegator: AccountAddress, coins: Coins): void =>
  updateVesting(ctx, delegator, (vesting) => afterUndelegation(vesting, coins));
