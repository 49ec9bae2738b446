import { memoizeLast } from "../../structures/memoize.ts";
// The provider takes a consumer's word for downtime. The slash meter bounds how much power that word can jail in a
// period, so that a faulty or hostile consumer cannot jail the whole provider before anyone can react.

import { Dec } from "../../encoding/dec.ts";
import { max, min } from "../../encoding/integer.ts";
import type { ProviderContext } from "./context.ts";
import { state } from "./state.ts";

const readFraction = memoizeLast(Dec.fromString);

/** What the meter gains each period, and the most that it holds. Never zero, or a spent meter would stay spent. */
function meterAllowance(ctx: ProviderContext): bigint {
  const fraction = readFraction(state.params.require(ctx).slashMeterReplenishFraction);
  return max(fraction.mulInt(ctx.validators.lastTotalPower()).round(), 1n);
}

export const meterState = (ctx: ProviderContext) => ({
  slashMeter: state.slashMeter.require(ctx),
  slashMeterAllowance: meterAllowance(ctx),
  nextReplenishCandidate: state.nextReplenishment.require(ctx),
});

/** Sets the meter, and starts a new period. */
function restartMeter(ctx: ProviderContext, level: bigint): void {
  if (state.slashMeter.get(ctx) !== level) state.slashMeter.set(ctx, level);
  state.nextReplenishment.set(ctx, ctx.block.time + state.params.require(ctx).slashMeterReplenishPeriod);
}

export const fillMeter = (ctx: ProviderContext): void => restartMeter(ctx, meterAllowance(ctx));

/** A period runs from the last block in which the meter was full or replenished. */
export function replenishMeter(ctx: ProviderContext): void {
  const level = state.slashMeter.require(ctx);
  const allowance = meterAllowance(ctx);
  if (level >= allowance || ctx.block.time >= state.nextReplenishment.require(ctx)) {
    restartMeter(ctx, min(level + allowance, allowance));
  }
}

/** Pays for a jailing, unless the meter is in debt. It may go into debt, or a large validator could never be jailed. */
export function drawOnMeter(ctx: ProviderContext, power: () => bigint): boolean {
  const level = state.slashMeter.require(ctx);
  if (level < 0n) return false;
  state.slashMeter.set(ctx, level - power());
  return true;
}
