import type { MsgUpdateParams, Params } from "#proto/icsd/poa";
import { DAY, formatDuration } from "../../encoding/time.ts";
import type { Context } from "../framework/context.ts";
import { errors } from "./errors.ts";
import { requireOwner } from "./ownership.ts";
import { state } from "./state.ts";
import { members } from "./validators.ts";

export const DEFAULT_PARAMS: Params = { maxValidators: 150, historicalEntries: 10_000, unbondingTime: 21n * DAY };

export function validateParams({ maxValidators, unbondingTime }: Params, memberCount: number): void {
  if (maxValidators < memberCount) {
    throw errors.invalidParams(`max_validators is ${maxValidators}, and the pool has ${memberCount}`);
  }
  if (unbondingTime <= 0n) {
    throw errors.invalidParams(`unbonding_time must be positive, and is ${formatDuration(unbondingTime)}`);
  }
}

export function updateParams(ctx: Context, { sender, params }: MsgUpdateParams): void {
  requireOwner(ctx, sender);
  validateParams(params, members(ctx).length);
  state.params.set(ctx, params);
}
