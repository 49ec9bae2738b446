import { areSomeCoins, areValidCoins, type Coins, formatCoins } from "../../encoding/coins.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";

/** An empty list passes. */
export function requireValidCoins(coins: Coins): void {
  if (!areValidCoins(coins)) throw sdkErrors.invalidCoins(formatCoins(coins));
}

export function requireSomeCoins(coins: Coins): void {
  if (!areSomeCoins(coins)) throw sdkErrors.invalidCoins(formatCoins(coins));
}
