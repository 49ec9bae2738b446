import type { Params } from "#proto/ccv/provider";
import type { Coin } from "#proto/cosmos/base";
import { type AccountAddress, moduleAddress } from "../../crypto/address.ts";
import { type Coins, coinsOf, formatCoin, formatCoins } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { scaleDecCoins, toDecCoins } from "../../encoding/dec-coins.ts";
import { sum } from "../../encoding/integer.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { skipOnFailure } from "../framework/skip.ts";
import { errors as stakingErrors } from "../staking/errors.ts";
import { currentConsumerSet } from "./consumer-set.ts";
import type { ProviderContext } from "./context.ts";
import { linkedConsumers } from "./phases.ts";
import { chainIdOf } from "./registry.ts";
import { state } from "./state.ts";
import type { Member } from "./stored-forms.ts";

/** The module account to which every consumer sends its rewards. */
const REWARDS_POOL = "consumer_rewards_pool";

export function rewardsPool(ctx: ProviderContext): AccountAddress {
  ctx.auth.moduleAccount(REWARDS_POOL);
  return moduleAddress(REWARDS_POOL);
}

const unpaid = (ctx: ProviderContext, id: ConsumerId, denom: string): Dec =>
  state.unpaidRewards.get(ctx, [id, denom])?.rewards[0]?.amount ?? Dec.ZERO;

export function setUnpaid(ctx: ProviderContext, id: ConsumerId, denom: string, amount: Dec): void {
  if (amount.isZero()) state.unpaidRewards.delete(ctx, [id, denom]);
  else state.unpaidRewards.set(ctx, [id, denom], { rewards: [{ denom, amount }] });
}

/** Notes whose validators a coin in the pool is for. */
export function creditRewards(ctx: ProviderContext, id: ConsumerId, { denom, amount }: Coin): void {
  setUnpaid(ctx, id, denom, unpaid(ctx, id, denom).add(Dec.fromInteger(amount)));
}

/** Pays out the denoms that are accepted. Others wait in the pool, so that junk never reaches delegators. */
export function distributeRewards(ctx: ProviderContext): void {
  if (ctx.block.height <= 1n || !state.unpaidRewards.first(ctx)) return;
  const acceptedFromAll = state.rewardDenoms.keys(ctx);
  for (const id of linkedConsumers(ctx)) {
    for (const denom of [...acceptedFromAll, ...(state.consumerRewardDenoms.get(ctx, id)?.denoms ?? [])]) {
      const total = unpaid(ctx, id, denom);
      if (total.isZero()) continue;
      skipOnFailure(ctx, `the ${denom} rewards of consumer ${id}`, () => {
        setUnpaid(ctx, id, denom, total.sub(Dec.fromInteger(distribute(ctx, id, denom, total))));
      });
    }
  }
}

/** Only whole coins move. Returns how many did. */
function distribute(ctx: ProviderContext, id: ConsumerId, denom: string, total: Dec): bigint {
  const earners = longServingMembers(ctx, id);
  if (earners.length === 0) {
    ctx.distribution.fundCommunityPool(coinsOf(total.truncate(), denom), rewardsPool(ctx));
    return total.truncate();
  }
  const afterTax = total.mulTruncate(Dec.ONE.sub(ctx.distribution.communityTax()));
  const [earned, tax] = [afterTax.truncate(), total.sub(afterTax).truncate()];
  payValidators(ctx, id, earners, coinsOf(earned, denom));
  ctx.distribution.fundCommunityPool(coinsOf(tax, denom), rewardsPool(ctx));
  ctx.emit("distributed_ics_rewards", {
    module: "provider",
    consumer_id: id,
    consumer_chain_id: chainIdOf(ctx, id),
    total_rewards: formatCoin({ denom, amount: total }),
    distributed_rewards: formatCoins(coinsOf(earned, denom)),
    community_pool_rewards: formatCoins(coinsOf(tax, denom)),
  });
  return earned + tax;
}

/** Without the wait, a validator could opt in just before rewards arrive, and out just after. */
export const firstPaidHeight = (joinHeight: bigint, params: Params): bigint =>
  joinHeight + params.numberOfEpochsToStartReceivingRewards * params.blocksPerEpoch;

function longServingMembers(ctx: ProviderContext, id: ConsumerId): Member[] {
  const params = state.params.require(ctx);
  return currentConsumerSet(ctx, id).filter(
    ({ joinHeight }) => ctx.block.height >= firstPaidHeight(joinHeight, params),
  );
}

/** By power on the consumer, each at the commission that it has set there. */
function payValidators(ctx: ProviderContext, id: ConsumerId, earners: readonly Member[], coins: Coins): void {
  ctx.bank.send(rewardsPool(ctx), moduleAddress("distribution"), coins);
  if (coins.length === 0) return;
  const totalPower = Dec.fromInteger(sum(earners.map(({ power }) => power)));
  for (const { address, power } of earners) {
    const validator = ctx.validators.byConsensusAddress(address);
    if (!validator) throw stakingErrors.noValidator();
    const share = Dec.fromInteger(power).quoTruncate(totalPower);
    const rewards = scaleDecCoins(toDecCoins(coins), (amount) => amount.mulTruncate(share));
    ctx.distribution.allocateToValidator(validator.operator, rewards, state.commissionRate.get(ctx, [id, address]));
  }
}
