import type { NextFeeDistributionEstimate } from "#proto/ccv/consumer";
import type { ConsumerParams } from "#proto/ccv/shared";
import type { Coin } from "#proto/cosmos/base";
import { State } from "#proto/ibc/channel";
import { MsgTransfer } from "#proto/ibc/transfer";
import { type AccountAddress, moduleAddress } from "../../crypto/address.ts";
import { addCoins, type Coins, coinsOf, formatCoins, subtractCoins } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { scaleDecCoins, toDecCoins, truncateDecCoins } from "../../encoding/dec-coins.ts";
import { rewardMemo } from "../ccv/reward-memo.ts";
import { FEE_COLLECTOR } from "../framework/addresses.ts";
import { skipOnFailure } from "../framework/skip.ts";
import { localDenom, parseDenomPath } from "../transfer/denom.ts";
import { TRANSFER } from "../transfer/identifiers.ts";
import { checkTransfer } from "../transfer/send.ts";
import type { ConsumerContext } from "./context.ts";
import { CONSUMER_MODULE, paramsOf, state } from "./state.ts";

/** The account that holds the chain's own share of its fees. */
export const KEPT_REWARDS = "cons_redistribute";
/** The account that holds the provider's share until it is sent. */
export const OWED_REWARDS = "cons_to_send_to_provider";

function accountNamed(ctx: ConsumerContext, name: string): AccountAddress {
  ctx.auth.moduleAccount(name);
  return moduleAddress(name);
}

/** The chain's own share rounds down. */
function splitFees(ctx: ConsumerContext, { consumerRedistributionFraction }: ConsumerParams) {
  const collector = accountNamed(ctx, FEE_COLLECTOR);
  const [total, fraction] = [ctx.bank.allBalances(collector), Dec.fromString(consumerRedistributionFraction)];
  const kept = truncateDecCoins(scaleDecCoins(toDecCoins(total), (amount) => amount.mul(fraction))).whole;
  return { collector, total, kept, owed: subtractCoins(total, kept) };
}

export const lastTransmissionHeight = (ctx: ConsumerContext): bigint => state.lastTransmission.get(ctx)?.height ?? 0n;

/** A provider's denom goes by the name that it has after coming over the rewards channel. */
function rewardDenoms({ rewardDenoms, providerRewardDenoms, distributionTransmissionChannel }: ConsumerParams) {
  const asVoucher = (denom: string) =>
    localDenom(parseDenomPath(`${TRANSFER}/${distributionTransmissionChannel}/${denom}`));
  return new Set([...rewardDenoms, ...providerRewardDenoms.map(asVoucher)]);
}

function sendToProvider(ctx: ConsumerContext, params: ConsumerParams, token: Coin): void {
  const message = MsgTransfer.create({
    sourcePort: TRANSFER,
    sourceChannel: params.distributionTransmissionChannel,
    token,
    sender: ctx.addresses.account.format(moduleAddress(OWED_REWARDS)),
    receiver: params.providerFeePoolAddrStr,
    timeoutTimestamp: ctx.block.time + params.transferTimeoutPeriod,
    memo: rewardMemo(params.consumerId, ctx.block.chainId),
  });
  checkTransfer(message, ctx.addresses);
  ctx.transfer.send(message);
}

/** One transfer a denom. A denom that the parameters do not name stays in the account. */
function transmit(ctx: ConsumerContext, params: ConsumerParams): void {
  const channel = ctx.ibc.channel({ portId: TRANSFER, channelId: params.distributionTransmissionChannel });
  if (channel?.state !== State.OPEN) throw new Error("the transfer channel for them is not open");
  const account = moduleAddress(OWED_REWARDS);
  const owed = [...rewardDenoms(params)].flatMap((denom) => coinsOf(ctx.bank.balance(account, denom), denom));
  for (const token of owed) sendToProvider(ctx, params, token);
  const sent = formatCoins(addCoins(owed));
  ctx.emit("fee_distribution", {
    module: CONSUMER_MODULE,
    current_distribution_height: ctx.block.height,
    next_distribution_height: ctx.block.height + params.blocksPerDistributionTransmission,
    distribution_fraction: params.consumerRedistributionFraction,
    total: sent,
    provider_amount: sent,
  });
}

/** Splits each block's fees, and now and then sends the provider its share. What cannot go waits for the next time. */
export function distributeRewards(ctx: ConsumerContext): void {
  const params = paramsOf(ctx);
  const { collector, kept, owed } = splitFees(ctx, params);
  ctx.bank.send(collector, accountNamed(ctx, KEPT_REWARDS), kept);
  ctx.bank.send(collector, accountNamed(ctx, OWED_REWARDS), owed);

  const { height } = ctx.block;
  if (height - lastTransmissionHeight(ctx) < params.blocksPerDistributionTransmission) return;
  skipOnFailure(ctx, "sending rewards to the provider", () => transmit(ctx, params));
  state.lastTransmission.set(ctx, { height });
}

export function estimateNextDistribution(ctx: ConsumerContext): NextFeeDistributionEstimate {
  const [params, lastHeight] = [paramsOf(ctx), lastTransmissionHeight(ctx)];
  const { total, kept, owed } = splitFees(ctx, params);
  const format = (coins: Coins) => formatCoins(toDecCoins(coins));
  return {
    currentHeight: ctx.block.height,
    lastHeight,
    nextHeight: lastHeight + params.blocksPerDistributionTransmission,
    distributionFraction: params.consumerRedistributionFraction,
    total: format(total),
    toProvider: format(owed),
    toConsumer: format(kept),
  };
}
