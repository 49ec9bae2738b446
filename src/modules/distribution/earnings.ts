import { Earnings } from "#proto/icsd/distribution";
import type { OperatorAddress } from "../../crypto/address.ts";
import { addDecCoins, subtractDecCoins } from "../../encoding/dec-coins.ts";
import { type StoreContext, unmetered } from "../../store/collections/map.ts";
import type { Accrual, Accruals } from "./accruals.ts";
import { state } from "./state.ts";

export const accrualsOf = (ctx: StoreContext): Accruals => state.accruals.get(unmetered(ctx)) ?? new Map();

export const saveAccruals = (ctx: StoreContext, accruals: Accruals): void =>
  state.accruals.set(unmetered(ctx), accruals);

/** A validator's books, up to date. A transaction goes through `ledgers.ts`, which makes it pay. */
export function earningsOf(ctx: StoreContext, operator: OperatorAddress): Earnings {
  const earnings = state.earnings.get(unmetered(ctx), operator) ?? Earnings.create();
  const accrual = accrualsOf(ctx).get(operator);
  return accrual ? credit(earnings, accrual) : earnings;
}

const credit = (earnings: Earnings, { total, commission }: Accrual): Earnings => ({
  period: earnings.period,
  current: addDecCoins(earnings.current, subtractDecCoins(total, commission)),
  commission: addDecCoins(earnings.commission, commission),
  outstanding: addDecCoins(earnings.outstanding, total),
});

/** Takes books that came from `earningsOf`, and so hold the accrual already. */
export function saveEarnings(ctx: StoreContext, operator: OperatorAddress, earnings: Earnings): void {
  state.earnings.set(unmetered(ctx), operator, earnings);
  dropAccrual(ctx, operator);
}

export function deleteEarnings(ctx: StoreContext, operator: OperatorAddress): void {
  state.earnings.delete(unmetered(ctx), operator);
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
