import type { HistoricalInfo } from "#proto/cosmos/staking";
import { unmetered } from "../../store/collections/map.ts";
import { ascending, descending } from "../../structures/order.ts";
import type { Context } from "../framework/context.ts";
import { headerOf } from "../framework/header.ts";
import { paramsOf } from "./params.ts";
import { powerOfTokens } from "./shares.ts";
import { state } from "./state.ts";
import { isBonded, type Validator } from "./validator.ts";

// A block stores its header, and only those validators that it changes. A past set is the present one with the
// changes since then undone.

/** Keeps the last `historical_entries` blocks, this one included. */
export function recordHeader(ctx: Context): void {
  const { height } = ctx.block;
  const expired = height - BigInt(paramsOf(ctx).historicalEntries);
  for (let old = expired; old > 0n && state.headers.has(ctx, old); old--) {
    state.headers.delete(ctx, old);
    state.pastValidators.clear(ctx, { prefix: [old] });
  }
  if (expired === height) return;
  state.headers.set(ctx, height, headerOf(ctx.block));
}

/** Call it with a validator that is about to change. Only a block's first call for each counts. */
export function rememberValidator(ctx: Context, validator: Validator): void {
  const free = unmetered(ctx);
  const key = [ctx.block.height, validator.operator] as const;
  if (state.headers.has(free, ctx.block.height) && !state.pastValidators.has(free, key)) {
    state.pastValidators.set(free, key, validator);
  }
}

const inConsensusOrder = (a: Validator, b: Validator): number =>
  descending(powerOfTokens(a.tokens), powerOfTokens(b.tokens)) || ascending(a.consensusAddress, b.consensusAddress);

/** A block's header, and the bonded validators as they were when it began. */
export function historicalInfo(ctx: Context, height: bigint): HistoricalInfo | undefined {
  const header = state.headers.get(ctx, height);
  if (!header) return undefined;
  const validators = new Map(state.validators.entries(ctx));
  for (const past of state.pastValidators.values(ctx, { from: [height], descending: true })) {
    validators.set(past.operator, past);
  }
  return { header, valset: [...validators.values()].filter(isBonded).sort(inConsensusOrder) };
}
