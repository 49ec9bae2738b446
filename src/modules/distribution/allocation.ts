import { addressFromBytes, type ConsensusAddress, moduleAddress, type OperatorAddress } from "../../crypto/address.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { addDecCoins, type DecCoins, scaleDecCoins, subtractDecCoins, toDecCoins } from "../../encoding/dec-coins.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { FEE_COLLECTOR } from "../framework/addresses.ts";
import type { Context } from "../framework/context.ts";
import type { Accrual } from "./accruals.ts";
import { addToCommunityPool } from "./community-pool.ts";
import { type DistributionContext, distributionAccount, requireValidator, type Validator } from "./context.ts";
import { accrualsOf, saveAccruals } from "./earnings.ts";
import { ledgers } from "./ledgers.ts";
import { state } from "./state.ts";

/** Who shares a block's income. The weight that no validator holds earns for the community pool. */
interface Shares {
  readonly totalWeight: bigint;
  readonly holders: readonly { readonly validator: Validator; readonly weight: bigint }[];
}

export const communityTax = (ctx: StoreContext): Dec => state.params.require(ctx).communityTax;

/** Takes the validator's commission off a reward, and announces both. */
function award(
  ctx: Context,
  validator: Validator,
  total: DecCoins,
  rate = validator.commission.commissionRates.rate,
): Accrual {
  const commission = scaleDecCoins(total, (amount) => amount.mul(rate));
  ctx.emit("commission", { amount: formatCoins(commission), validator: validator.operatorAddress });
  ctx.emit("rewards", { amount: formatCoins(total), validator: validator.operatorAddress });
  return { total, commission };
}

/** For coins that the module's account holds already. A rate of commission replaces the validator's own. */
export function allocateTo(ctx: Context, validator: Validator, coins: DecCoins, rate?: Dec): void {
  const { operator } = validator;
  const { commission } = award(ctx, validator, coins, rate);
  const earned = ledgers.commission.get(ctx, operator).commission;
  ledgers.commission.set(ctx, operator, { commission: addDecCoins(earned, commission) });
  const { period, rewards } = ledgers.current.get(ctx, operator);
  ledgers.current.set(ctx, operator, { period, rewards: addDecCoins(rewards, subtractDecCoins(coins, commission)) });
  const outstanding = ledgers.outstanding.get(ctx, operator).rewards;
  ledgers.outstanding.set(ctx, operator, { rewards: addDecCoins(outstanding, coins) });
}

export const allocateToValidator = (
  ctx: DistributionContext,
  operator: OperatorAddress,
  coins: DecCoins,
  rate?: Dec,
): void => allocateTo(ctx, requireValidator(ctx, operator), coins, rate);

/** Shares out all that a module's account holds. Each share rounds down, and the community pool takes what is left. */
export function allocateIncome(ctx: DistributionContext, collector: string, shares: Shares): void {
  ctx.auth.moduleAccount(collector);
  const source = moduleAddress(collector);
  const collected = ctx.bank.allBalances(source);
  ctx.bank.send(source, distributionAccount(), collected);
  const income = toDecCoins(collected);
  const untaxed = Dec.ONE.sub(communityTax(ctx));
  const pot = scaleDecCoins(income, (amount) => amount.mulTruncate(untaxed));
  const paid = shares.totalWeight === 0n ? [] : accrue(ctx, pot, shares);
  if (income.length > 0) addToCommunityPool(ctx, subtractDecCoins(income, paid));
}

/** Returns the sum of the shares. */
function accrue(ctx: Context, pot: DecCoins, { totalWeight, holders }: Shares): DecCoins {
  const accruals = new Map(accrualsOf(ctx));
  let paid: DecCoins = [];
  for (const { validator, weight } of holders) {
    const fraction = Dec.fromInteger(weight).quoInt(totalWeight);
    const share = scaleDecCoins(pot, (amount) => amount.mulTruncate(fraction));
    const { commission } = award(ctx, validator, share);
    const before = accruals.get(validator.operator);
    accruals.set(validator.operator, {
      total: addDecCoins(before?.total ?? [], share),
      commission: addDecCoins(before?.commission ?? [], commission),
    });
    paid = addDecCoins(paid, share);
  }
  if (paid.length > 0) saveAccruals(ctx, accruals);
  return paid;
}

/** The last block's validators share by power, whether they signed it or not. */
function sharesOfLastBlock(ctx: DistributionContext): Shares {
  let totalWeight = 0n;
  const holders = [];
  for (const { validator: voter } of ctx.block.votes) {
    totalWeight += voter.power;
    const address = addressFromBytes<ConsensusAddress>(voter.address);
    const validator = ctx.staking.validatorByConsensusAddress(address);
    if (validator) holders.push({ validator, weight: voter.power });
    else
      ctx.log(
        `${ctx.addresses.consensus.format(address)} is no longer a validator: its rewards go to the community pool`,
      );
  }
  return { totalWeight, holders };
}

export function allocateFees(ctx: DistributionContext): void {
  if (ctx.block.height > 1n) allocateIncome(ctx, FEE_COLLECTOR, sharesOfLastBlock(ctx));
  state.previousProposer.set(ctx, addressFromBytes(ctx.block.proposerAddress));
}
