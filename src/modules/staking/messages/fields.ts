import type { Coin } from "#proto/cosmos/base";
import type { AccountAddress, OperatorAddress } from "../../../crypto/address.ts";
import { areValidCoins } from "../../../encoding/coins.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { readAddress } from "../../framework/addresses.ts";
import type { Context } from "../../framework/context.ts";
import { paramsOf } from "../params.ts";

export const readOperator = (ctx: Context, text: string, role = "validator"): OperatorAddress =>
  readAddress(ctx.addresses.operator, role, text);

export const readDelegator = (ctx: Context, text: string): AccountAddress =>
  readAddress(ctx.addresses.account, "delegator", text);

export function requirePositive(coin: Coin, complaint: string): void {
  if (!areValidCoins([coin])) throw sdkErrors.invalidRequest(complaint);
}

export function requireBondDenom(ctx: Context, { denom }: Coin): void {
  const { bondDenom } = paramsOf(ctx);
  if (denom !== bondDenom) {
    throw sdkErrors.invalidRequest(`invalid coin denomination: got ${denom}, expected ${bondDenom}`);
  }
}

export function requirePositiveMinimum(minSelfDelegation: bigint): void {
  if (minSelfDelegation <= 0n) throw sdkErrors.invalidRequest("minimum self delegation must be a positive integer");
}
