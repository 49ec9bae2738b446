// Records that Gaia's wasm and liquid modules keep even while nobody uses them. Every sender pays for that.
import { LiquidValidator } from "#proto/gaia/liquid";
import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { address, pair, sized, uint32, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { intValue, keyValue } from "../../store/collections/values.ts";
import type { Context } from "../framework/context.ts";
import type { GaiaContext } from "./context.ts";

const [wasm, liquid] = [defineStore("wasm"), defineStore("liquid")];

const state = {
  /** The latest height that had transactions, and how many. */
  txCount: wasm.item(8, keyValue(pair(uint64, uint32))),
  liquidTokens: liquid.item(5, intValue),
  liquidValidators: liquid.map(8, sized(address<OperatorAddress>()), LiquidValidator),
};

/** An ante step. It is how a contract learns its transaction's place in the block. */
export function countTransaction(ctx: Context): void {
  if (ctx.mode === "simulate") return;
  const [height, count] = state.txCount.get(ctx) ?? [0n, 0];
  state.txCount.set(ctx, [ctx.block.height, height === ctx.block.height ? count + 1 : 1]);
}

export const openLiquidBooks = (ctx: Context): void => state.liquidTokens.set(ctx, 0n);

/** For staking to call. No share is ever liquid here, so a slash leaves the total as it is. */
export const liquidHooks = {
  afterValidatorCreated(ctx: GaiaContext, operator: OperatorAddress): void {
    ctx.staking.validator(operator);
    const operatorAddress = ctx.addresses.operator.format(operator);
    state.liquidValidators.set(ctx, operator, { operatorAddress, liquidShares: Dec.ZERO });
  },
  afterValidatorRemoved(ctx: Context, _address: ConsensusAddress, operator: OperatorAddress): void {
    state.liquidValidators.delete(ctx, operator);
  },
  beforeValidatorSlashed(ctx: GaiaContext, operator: OperatorAddress): void {
    ctx.staking.validator(operator);
    if (state.liquidValidators.get(ctx, operator)) state.liquidTokens.set(ctx, state.liquidTokens.require(ctx));
  },
};
