// Other modules, relayers and wallets all ask about validators in staking's terms, so the pool answers in those.
// Each validator stands for the tokens that make one unit of power. Its operator holds them all, and so earns all.

import { BondStatus, type Params as StakingParams, Validator as StakingRecord } from "#proto/cosmos/staking";
import { Query } from "#proto/cosmos/staking-query";
import { type Validator, ValidatorState } from "#proto/icsd/poa";
import { type AccountAddress, type ConsensusAddress, type OperatorAddress, operatorOf } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import type { Context } from "../framework/context.ts";
import { paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { notFound } from "../framework/status.ts";
import { TOKENS_PER_POWER } from "../staking/shares.ts";
import { statusFilter } from "../staking/status-filter.ts";
import { validatorFromRecord } from "../staking/validator.ts";
import { signerIn } from "./profile.ts";
import { state } from "./state.ts";
import { requireMember, saveValidator, signers, validatorBySigner } from "./validators.ts";

const SHARES = Dec.fromInteger(TOKENS_PER_POWER);

/** One that has had power, and has none now, still answers for what it signed. */
function statusOf({ signing, state }: Validator): BondStatus {
  if (signing) return BondStatus.BONDED;
  return state === ValidatorState.JOINING ? BondStatus.UNBONDED : BondStatus.UNBONDING;
}

const asStaked = memoizeWeakly((validator: Validator) =>
  validatorFromRecord(
    StakingRecord.create({
      ...validator.profile,
      jailed: validator.jailed,
      status: statusOf(validator),
      tokens: TOKENS_PER_POWER,
      delegatorShares: SHARES,
      unbondingTime: validator.forgetTime ?? 0n,
      commission: { commissionRates: { rate: Dec.ZERO, maxRate: Dec.ONE, maxChangeRate: Dec.ZERO }, updateTime: 0n },
    }),
  ),
);

const asStakedIfAny = (validator: Validator | undefined) => validator && asStaked(validator);

const params = (ctx: Context): StakingParams => ({
  ...state.params.require(ctx),
  maxEntries: 0,
  bondDenom: "",
  minCommissionRate: Dec.ZERO,
});

/** One that was jailed in this block is left out already, unless that would leave nobody. */
function bondedValidators(ctx: Context) {
  const present = signers(ctx);
  const free = present.filter(({ jailed }) => !jailed);
  return (free.length > 0 ? free : present).map(asStaked);
}

function delegationsOf(ctx: Context, delegator: AccountAddress) {
  const operator = operatorOf(delegator);
  return state.validators.has(ctx, operator) ? [{ operator, shares: SHARES }] : [];
}

const setJailed = (jailed: boolean) => (ctx: Context, address: ConsensusAddress) => {
  const operator = state.validatorBySigner.require(ctx, address);
  saveValidator(ctx, { ...state.validators.require(ctx, operator), jailed });
};

export const poolAsStaking = {
  params,
  validator: (ctx: Context, operator: OperatorAddress) => asStakedIfAny(state.validators.get(ctx, operator)),
  validatorByConsensusAddress: (ctx: Context, address: ConsensusAddress) =>
    asStakedIfAny(validatorBySigner(ctx, address)),
  bondedValidators,
  lastPower: (ctx: Context, operator: OperatorAddress) => (state.validators.get(ctx, operator)?.signing ? 1n : 0n),
  lastTotalPower: (ctx: Context) => BigInt(signers(ctx).length),

  standing(ctx: Context, address: ConsensusAddress) {
    const validator = validatorBySigner(ctx, address);
    return validator && { jailed: validator.jailed, slashable: true };
  },
  jail: setJailed(true),
  unjail: setJailed(false),

  delegationShares: (ctx: Context, delegator: AccountAddress, operator: OperatorAddress) =>
    delegationsOf(ctx, delegator).find((delegation) => delegation.operator === operator)?.shares,
  delegationsOf,

  // There is no stake to require or to burn.
  slashableUnbonding: () => 0n,
  slash: () => 0n,
  selfBond(ctx: Context, operator: OperatorAddress) {
    const { profile, jailed } = requireMember(ctx, operator);
    return { address: signerIn(profile), jailed, tokens: 0n, minimum: 0n };
  },
};

const served = { params: Query.params, validators: Query.validators, validator: Query.validator };

export const stakingQueries = routes<Context, typeof served>(served, {
  params: (ctx) => ({ params: params(ctx) }),

  validators(ctx, request) {
    const hasStatus = statusFilter(request.status);
    const filter = (validator: Validator) => hasStatus(asStaked(validator));
    const { items, pagination } = paginate(ctx, state.validators, request.pagination, { filter });
    return { validators: items.map(([, validator]) => asStaked(validator)), pagination };
  },

  validator(ctx, { validatorAddr }) {
    const validator = poolAsStaking.validator(ctx, ctx.addresses.operator.parse(validatorAddr));
    if (!validator) throw notFound(`validator ${validatorAddr} not found`);
    return { validator };
  },
});
