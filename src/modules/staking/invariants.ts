import type { OperatorAddress } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { sum } from "../../encoding/integer.ts";
import type { Context } from "../framework/context.ts";
import type { Invariant } from "../framework/module.ts";
import type { StakingContext } from "./context.ts";
import { listDelegations } from "./delegations.ts";
import { BONDED_POOL, NOT_BONDED_POOL, type Pool, poolOf, tokensInPool } from "./pools.ts";
import { state } from "./state.ts";
import { isBonded } from "./validator.ts";
import { rankOf } from "./validators.ts";

/** The tokens that a pool must hold, by staking's own records. */
export function tokensOwedBy(ctx: Context, pool: Pool): bigint {
  const validators = state.validators.values(ctx).filter((validator) => poolOf(validator) === pool);
  const leaving = pool === NOT_BONDED_POOL ? state.undelegations.values(ctx).flatMap(({ entries }) => entries) : [];
  return sum(validators.map(({ tokens }) => tokens)) + sum(leaving.map(({ balance }) => balance));
}

export const invariants: Record<string, Invariant<StakingContext>> = {
  *"pools hold what is staked"(ctx) {
    for (const pool of [BONDED_POOL, NOT_BONDED_POOL] as const) {
      const [held, owed] = [tokensInPool(ctx, pool), tokensOwedBy(ctx, pool)];
      if (held !== owed) yield `${pool} holds ${held} tokens, and its validators and delegators have ${owed}`;
    }
  },

  *"delegations add up to each validator's shares"(ctx) {
    const totals = new Map<OperatorAddress, Dec>();
    for (const { operator, shares } of listDelegations(ctx)) {
      totals.set(operator, shares.add(totals.get(operator) ?? Dec.ZERO));
    }
    for (const { operator, operatorAddress, delegatorShares } of state.validators.values(ctx)) {
      const total = totals.get(operator) ?? Dec.ZERO;
      if (!total.equals(delegatorShares)) {
        yield `${operatorAddress} has ${delegatorShares} shares, and its delegators hold ${total}`;
      }
      totals.delete(operator);
    }
    for (const operator of totals.keys())
      yield `${ctx.addresses.operator.format(operator)} has delegators, and no record`;
  },

  *"the ranking and the bonded set follow the validators"(ctx) {
    for (const validator of state.validators.values(ctx)) {
      const { operator, operatorAddress, jailed } = validator;
      if (state.ranking.has(ctx, rankOf(validator)) === jailed) {
        yield `${operatorAddress} is ${jailed ? "ranked though jailed" : "not ranked by its stake"}`;
      }
      if (state.lastPowers.has(ctx, operator) !== isBonded(validator)) {
        yield `${operatorAddress} is ${isBonded(validator) ? "bonded without power" : "not bonded, and has power"}`;
      }
    }
  },
};
