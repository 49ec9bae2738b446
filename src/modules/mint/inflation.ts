import type { Params } from "#proto/cosmos/mint";
import { moduleAddress } from "../../crypto/address.ts";
import { coinsOf } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { FEE_COLLECTOR } from "../framework/addresses.ts";
import type { MintContext } from "./context.ts";
import { state } from "./state.ts";

/** The rate climbs while less than the goal is bonded, to draw stake in, and falls while more is. */
function nextInflation(inflation: Dec, bondedRatio: Dec, params: Params): Dec {
  const yearlyChange = Dec.ONE.sub(bondedRatio.quo(params.goalBonded)).mul(params.inflationRateChange);
  const change = yearlyChange.quo(Dec.fromInteger(params.blocksPerYear));
  return inflation.add(change).min(params.inflationMax).max(params.inflationMin);
}

/** Mints one block's part of the year's new coins. They are shared out with the fees. */
export function inflate(ctx: MintContext): void {
  const params = state.params.require(ctx);
  const supply = ctx.bank.supply(ctx.staking.params().bondDenom);
  const bondedRatio = supply > 0n ? Dec.fromInteger(ctx.activeStake.activeTokens()).quoInt(supply) : Dec.ZERO;
  const inflation = nextInflation(state.minter.require(ctx).inflation, bondedRatio, params);
  const annualProvisions = inflation.mulInt(supply);
  state.minter.set(ctx, { inflation, annualProvisions });

  const amount = annualProvisions.quoInt(params.blocksPerYear).truncate();
  const coins = coinsOf(amount, params.mintDenom);
  if (amount > 0n) ctx.bank.mint("mint", coins);
  ctx.bank.send(moduleAddress("mint"), moduleAddress(FEE_COLLECTOR), coins);
  ctx.emit("mint", {
    bonded_ratio: bondedRatio.toString(),
    inflation: inflation.toString(),
    annual_provisions: annualProvisions.toString(),
    amount,
  });
}
