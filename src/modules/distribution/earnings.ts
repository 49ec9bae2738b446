import { Earnings } from "#proto/icsd/distribution";
import type { OperatorAddress } from "../../crypto/address.ts";
import { addDecCoins, subtractDecCoins } from "../../encoding/dec-coins.ts";
import { type StoreContext, unmetered } from "../../store/collections/map.ts";
import type { Accrual, Accruals } from "./accruals.ts";
import { state } from "./state.ts";

// The accruals grow with the validator set, and a delegator's gas must not.
export const accrualsOf = (ctx: StoreContext): Accruals => state.accruals.get(unmetered(ctx)) ?? new Map();

export const saveAccruals = (ctx: StoreContext, accruals: Accruals): void =>
  state.accruals.set(unmetered(ctx), accruals);

/** A validator's books, up to date. */
export function earningsOf(ctx: StoreContext, operator: OperatorAddress): Earnings {
  const earnings = state.earnings.get(ctx, operator) ?? Earnings.create();
  const accrual = accrualsOf(ctx).get(operator);
  return accrual ? credit(earnings, accrual) : earnings;
}

export const credit = (earnings: Earnings, { total, commission }: Accrual): Earnings => ({
  period: earnings.period,
  current: addDecCoins(earnings.current, subtractDecCoins(total, commission)),
  commission: addDecCoins(earnings.commission, commission),
  outstanding: addDecCoins(earnings.outstanding, total),
});

/** Takes books that came from `earningsOf`, and so hold the accrual already. */
export function saveEarnings(ctx: StoreContext, operator: OperatorAddress, earnings: Earnings): void {
  state.earnings.set(ctx, operator, earnings);
  dropAccrual(ctx, operator);
}

export function deleteEarnings(ctx: StoreContext, operator: OperatorAddress): void {
  state.earnings.delete(ctx, operator);
  dropAccrual(ctx, operator);
}

function dropAccrual(ctx: StoreContext, operator: OperatorAddress): void {
  const accruals = accrualsOf(ctx);
  if (!accruals.has(operator)) return;
  const rest = new Map(accruals);
  rest.delete(operator);
  saveAccruals(ctx, rest);
}

export const allEarnings = (ctx: StoreContext): [OperatorAddress, Earnings][] =>
  state.earnings.keys(ctx).map((operator) => [operator, earningsOf(ctx, operator)]);
