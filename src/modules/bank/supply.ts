import { type AccountAddress, moduleAddress } from "../../crypto/address.ts";
import { addCoins, type Coins, equalCoins, formatCoins } from "../../encoding/coins.ts";
import { fitsInt } from "../../encoding/integer.ts";
import { Panic } from "../../errors/chain-error.ts";
import type { Permission } from "../auth/context.ts";
import { credit, debit } from "./balances.ts";
import type { BankContext } from "./context.ts";
import { state } from "./state.ts";

export const supply = (ctx: BankContext, denom: string): bigint => state.supply.get(ctx, denom) ?? 0n;

export const totalSupply = (ctx: BankContext): Coins =>
  Array.from(state.supply.entries(ctx), ([denom, amount]) => ({ denom, amount }));

function changeSupply(ctx: BankContext, denom: string, change: bigint): void {
  const amount = supply(ctx, denom) + change;
  if (!fitsInt(amount)) throw new Panic("integer overflow");
  if (amount === 0n) state.supply.delete(ctx, denom);
  else state.supply.set(ctx, denom, amount);
}

export function permittedAccount(ctx: BankContext, module: string, permission: Permission): AccountAddress {
  if (ctx.auth.moduleAccount(module).module?.permissions.includes(permission)) return moduleAddress(module);
  throw new Panic(`module account ${module} does not have the permission ${permission}: unauthorized`);
}

export function mint(ctx: BankContext, module: string, coins: Coins): void {
  const minter = permittedAccount(ctx, module, "minter");
  credit(ctx, minter, coins);
  for (const { denom, amount } of coins) changeSupply(ctx, denom, amount);
  ctx.emit("coinbase", { minter: ctx.addresses.account.format(minter), amount: formatCoins(coins) });
}

export function burn(ctx: BankContext, module: string, coins: Coins): void {
  const burner = permittedAccount(ctx, module, "burner");
  debit(ctx, burner, coins);
  for (const { denom, amount } of coins) changeSupply(ctx, denom, -amount);
  ctx.emit("burn", { burner: ctx.addresses.account.format(burner), amount: formatCoins(coins) });
}

export function* supplyEqualsBalances(ctx: BankContext): Generator<string> {
  const held = addCoins(Array.from(state.balances.entries(ctx), ([[, denom], amount]) => ({ denom, amount })));
  const recorded = totalSupply(ctx);
  if (!equalCoins(held, recorded))
    yield `the supply is ${formatCoins(recorded)}, but accounts hold ${formatCoins(held)}`;
}
