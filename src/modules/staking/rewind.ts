import type { OperatorAddress } from "../../crypto/address.ts";
import type { StakingContext } from "./context.ts";
import { state } from "./state.ts";
import { updateValidatorSet } from "./validator-set.ts";
import { changeValidator, jail } from "./validators.ts";

const fromZero = <Entry>(entries: readonly Entry[]) => entries.map((entry) => ({ ...entry, creationHeight: 0n }));

function jailAllBut(ctx: StakingContext, kept: readonly OperatorAddress[]): void {
  const stranger = kept.find((operator) => !state.validators.has(ctx, operator));
  if (stranger) throw new Error(`validator ${ctx.addresses.operator.format(stranger)} not found`);
  for (const { operator, jailed, consensusAddress } of state.validators.values(ctx)) {
    if (!jailed && !kept.includes(operator)) jail(ctx, consensusAddress);
  }
  updateValidatorSet(ctx);
}

/** What is unbonding goes on by its time alone. */
export function rewind(ctx: StakingContext, kept: readonly OperatorAddress[]): void {
  if (kept.length > 0) jailAllBut(ctx, kept);
  for (const validator of state.validators.values(ctx)) changeValidator(ctx, validator, { unbondingHeight: 0n });
  for (const [key, record] of [...state.undelegations.entries(ctx)]) {
    state.undelegations.set(ctx, key, { ...record, entries: fromZero(record.entries) });
  }
  for (const [key, record] of [...state.redelegations.entries(ctx)]) {
    state.redelegations.set(ctx, key, { ...record, entries: fromZero(record.entries) });
  }
}
