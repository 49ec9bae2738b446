import type { PageRequest } from "#proto/cosmos/pagination";
import type { DelegationResponse, Redelegation, RedelegationResponse } from "#proto/cosmos/staking";
import { Query, type QueryRedelegationsRequest } from "#proto/cosmos/staking-query";
import type { AccountAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Dec } from "../../encoding/dec.ts";
import { rethrow } from "../../errors/chain-error.ts";
import type { StoreMap } from "../../store/collections/map.ts";
import type { Context } from "../framework/context.ts";
import { type Page, type PageOptions, paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { internal, invalidArgument, notFound } from "../framework/status.ts";
import type { StakingContext } from "./context.ts";
import { requireShares } from "./delegations.ts";
import { historicalInfo } from "./history.ts";
import { paramsOf } from "./params.ts";
import { BONDED_POOL, NOT_BONDED_POOL, tokensInPool } from "./pools.ts";
import { tokensFromShares } from "./shares.ts";
import { type DelegationKey, state } from "./state.ts";
import { statusFilter } from "./status-filter.ts";
import { requireValidator } from "./validators.ts";

function given(text: string, role: string): string {
  if (text === "") throw invalidArgument(`${role} address cannot be empty`);
  return text;
}

const operatorIn = (ctx: Context, request: { validatorAddr: string }): OperatorAddress =>
  ctx.addresses.operator.parse(given(request.validatorAddr, "validator"));

const delegatorIn = (ctx: Context, request: { delegatorAddr: string }): AccountAddress =>
  ctx.addresses.account.parse(given(request.delegatorAddr, "delegator"));

function delegationIn(ctx: Context, request: { delegatorAddr: string; validatorAddr: string }): DelegationKey {
  given(request.delegatorAddr, "delegator");
  given(request.validatorAddr, "validator");
  return [delegatorIn(ctx, request), operatorIn(ctx, request)];
}

function page<K, V, T>(
  ctx: Context,
  collection: StoreMap<K, V, Context>,
  request: { readonly pagination?: PageRequest },
  options: PageOptions<K, V>,
  show: (key: K, value: V) => T,
): Page<T> {
  const { items, pagination } = rethrow(() => paginate(ctx, collection, request.pagination, options), internal);
  return { items: items.map(([key, value]) => show(key, value)), pagination };
}

function showDelegation(ctx: Context, [delegator, operator]: DelegationKey, shares: Dec): DelegationResponse {
  const validator = requireValidator(ctx, operator);
  const delegatorAddress = ctx.addresses.account.format(delegator);
  return {
    delegation: { delegatorAddress, validatorAddress: validator.operatorAddress, shares },
    balance: { denom: paramsOf(ctx).bondDenom, amount: tokensFromShares(validator, shares).truncate() },
  };
}

/** The reference gives the entries beside the record and not in it, and leaves out their holds. */
function showRedelegation(ctx: Context, record: Redelegation): RedelegationResponse {
  const destination = requireValidator(ctx, ctx.addresses.operator.parse(record.validatorDstAddress));
  const entries = record.entries.map((entry) => ({
    redelegationEntry: { ...entry, unbondingOnHoldRefCount: 0n },
    balance: tokensFromShares(destination, entry.sharesDst).truncate(),
  }));
  return { redelegation: { ...record, entries: [] }, entries };
}

/** By all three addresses, by the source alone, or else by the delegator alone. */
function findRedelegations(ctx: Context, request: QueryRedelegationsRequest) {
  const { delegatorAddr: delegator, srcValidatorAddr: source, dstValidatorAddr: destination } = request;
  const { account, operator } = ctx.addresses;
  if (delegator && source && destination) {
    const found = state.redelegations.get(ctx, [
      account.parse(delegator),
      operator.parse(source),
      operator.parse(destination),
    ]);
    if (found) return { items: [found], pagination: undefined };
    throw notFound(`redelegation not found for delegator address ${delegator} from validator address ${source}`);
  }
  if (!delegator && source && !destination) {
    const prefix = [operator.parse(source)] as const;
    const { items, pagination } = paginate(ctx, state.redelegationsBySource, request.pagination, { prefix });
    return { items: items.map(([[from, by, to]]) => state.redelegations.require(ctx, [by, from, to])), pagination };
  }
  const prefix = [account.parse(delegator)] as const;
  const { items, pagination } = paginate(ctx, state.redelegations, request.pagination, { prefix });
  return { items: items.map(([, record]) => record), pagination };
}

export const queries = routes<StakingContext, typeof Query>(Query, {
  validators(ctx, request) {
    const filter = statusFilter(request.status);
    const { items, pagination } = page(ctx, state.validators, request, { filter }, (_, validator) => validator);
    return { validators: items, pagination };
  },

  validator(ctx, request) {
    const validator = state.validators.get(ctx, operatorIn(ctx, request));
    if (!validator) throw notFound(`validator ${request.validatorAddr} not found`);
    return { validator };
  },

  validatorDelegations(ctx, request) {
    const prefix = [operatorIn(ctx, request)] as const;
    const { items, pagination } = page(ctx, state.delegatorsByValidator, request, { prefix }, ([operator, delegator]) =>
      showDelegation(ctx, [delegator, operator], requireShares(ctx, [delegator, operator])),
    );
    return { delegationResponses: items, pagination };
  },

  validatorUnbondingDelegations(ctx, request) {
    const prefix = [operatorIn(ctx, request)] as const;
    const { items, pagination } = page(
      ctx,
      state.undelegatorsByValidator,
      request,
      { prefix },
      ([operator, delegator]) => state.undelegations.require(ctx, [delegator, operator]),
    );
    return { unbondingResponses: items, pagination };
  },

  delegation(ctx, request) {
    const key = delegationIn(ctx, request);
    const shares = state.delegations.get(ctx, key);
    if (shares) return { delegationResponse: showDelegation(ctx, key, shares) };
    throw notFound(
      `delegation with delegator ${request.delegatorAddr} not found for validator ${request.validatorAddr}`,
    );
  },

  unbondingDelegation(ctx, request) {
    const unbond = state.undelegations.get(ctx, delegationIn(ctx, request));
    if (unbond) return { unbond };
    throw notFound(
      `unbonding delegation with delegator ${request.delegatorAddr} not found for validator ${request.validatorAddr}`,
    );
  },

  delegatorDelegations(ctx, request) {
    const prefix = [delegatorIn(ctx, request)] as const;
    const { items, pagination } = page(ctx, state.delegations, request, { prefix }, (key, shares) =>
      showDelegation(ctx, key, shares),
    );
    return { delegationResponses: items, pagination };
  },

  delegatorUnbondingDelegations(ctx, request) {
    const prefix = [delegatorIn(ctx, request)] as const;
    const { items, pagination } = page(ctx, state.undelegations, request, { prefix }, (_, record) => record);
    return { unbondingResponses: items, pagination };
  },

  redelegations: (ctx, request) =>
    rethrow(() => {
      const { items, pagination } = findRedelegations(ctx, request);
      return { redelegationResponses: items.map((record) => showRedelegation(ctx, record)), pagination };
    }, internal),

  delegatorValidators(ctx, request) {
    const prefix = [delegatorIn(ctx, request)] as const;
    const { items, pagination } = page(ctx, state.delegations, request, { prefix }, ([, operator]) =>
      requireValidator(ctx, operator),
    );
    return { validators: items, pagination };
  },

  delegatorValidator(ctx, request) {
    const key = delegationIn(ctx, request);
    rethrow(() => requireShares(ctx, key), internal);
    return { validator: requireValidator(ctx, key[1]) };
  },

  historicalInfo(ctx, { height }) {
    if (height < 0n) throw invalidArgument("height cannot be negative");
    const hist = historicalInfo(ctx, height);
    if (!hist) throw notFound(`historical info for height ${height} not found`);
    return { hist };
  },

  pool: (ctx) => ({
    pool: { notBondedTokens: tokensInPool(ctx, NOT_BONDED_POOL), bondedTokens: tokensInPool(ctx, BONDED_POOL) },
  }),

  params: (ctx) => ({ params: paramsOf(ctx) }),
});
