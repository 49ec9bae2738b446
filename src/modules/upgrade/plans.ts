import type { Plan } from "#proto/cosmos/upgrade";
import { ZERO_TIME } from "../../encoding/time.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { GAS } from "../../store/collections/gas.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import type { Context } from "../framework/context.ts";
import { state } from "./state.ts";

/** Zero for a plan that was never applied. */
export function appliedHeight(ctx: StoreContext, wanted: string): bigint {
  for (const [[height, name]] of state.applied.entries(ctx)) if (name === wanted) return height;
  return 0n;
}

/** With a plan the SDK deletes the two records of an IBC upgrade, which icsd never has. */
const chargeForIbcRecords = (ctx: Context): void => ctx.gas.consume(2 * GAS.delete, "Delete");

/** Replaces any earlier plan. */
export function schedule(ctx: Context, plan: Plan): void {
  const { invalidRequest } = sdkErrors;
  const { name, height } = plan;
  if (plan.time !== ZERO_TIME) throw invalidRequest("time-based upgrades have been deprecated in the SDK");
  if (plan.upgradedClientState) throw invalidRequest("upgrade logic for IBC has been moved to the IBC module");
  if (name === "") throw invalidRequest("name cannot be empty");
  if (height <= 0n) throw invalidRequest("height must be greater than 0");
  if (height < ctx.block.height) throw invalidRequest("upgrade cannot be scheduled in the past");
  if (appliedHeight(ctx, name) > 0n) throw invalidRequest(`upgrade with name ${name} has already been completed`);
  if (state.plan.get(ctx)) chargeForIbcRecords(ctx);
  state.plan.set(ctx, plan);
}

export function cancel(ctx: Context): void {
  if (!state.plan.get(ctx)) return;
  chargeForIbcRecords(ctx);
  state.plan.delete(ctx);
}

/** The plan that must be applied before a block of this height can be made. */
export function planDueAt(ctx: StoreContext, height: bigint): Plan | undefined {
  const plan = state.plan.get(ctx);
  return plan && plan.height <= height ? plan : undefined;
}

/** What the new software does at the start of its first block. */
export function applyDuePlan(ctx: Context): void {
  const plan = planDueAt(ctx, ctx.block.height);
  if (!plan) return;
  state.plan.delete(ctx);
  state.applied.set(ctx, [ctx.block.height, plan.name], 1);
}
