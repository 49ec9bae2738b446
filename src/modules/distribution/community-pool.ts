import type { AccountAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import { addDecCoins, coversDecCoins, type DecCoins, subtractDecCoins, toDecCoins } from "../../encoding/dec-coins.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { requireValidCoins } from "../framework/coins.ts";
import { DISTRIBUTION, type DistributionContext, distributionAccount } from "./context.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";

export const communityPool = (ctx: StoreContext): DecCoins => state.feePool.require(ctx).communityPool;

/** For coins that the module's account holds already. */
export function addToCommunityPool(ctx: StoreContext, coins: DecCoins): void {
  state.feePool.set(ctx, { communityPool: addDecCoins(communityPool(ctx), coins) });
}

/** What a message may move into or out of the pool. */
export function requireAmount(amount: Coins): void {
  if (amount.length === 0) throw sdkErrors.invalidCoins("amount cannot be nil");
  requireValidCoins(amount);
}

export function fundCommunityPool(ctx: DistributionContext, coins: Coins, from: AccountAddress): void {
  ctx.bank.sendToModule(from, DISTRIBUTION, coins);
  addToCommunityPool(ctx, toDecCoins(coins));
}

export function spendFromCommunityPool(ctx: DistributionContext, coins: Coins, to: AccountAddress): void {
  const [pool, spent] = [communityPool(ctx), toDecCoins(coins)];
  if (!coversDecCoins(pool, spent)) throw errors.poolTooSmall();
  ctx.bank.send(distributionAccount(), to, coins);
  state.feePool.set(ctx, { communityPool: subtractDecCoins(pool, spent) });
}
