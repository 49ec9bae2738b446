import type { Packet } from "#proto/ibc/channel";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { consumerIdInMemo } from "../ccv/reward-memo.ts";
import { destinationOf, type PortOwner } from "../ibc/port.ts";
import { localDenom, receivedDenom } from "../transfer/denom.ts";
import { readTransfer } from "../transfer/packet.ts";
import type { ProviderContext } from "./context.ts";
import { clientOfChannel } from "./link.ts";
import { creditRewards, rewardsPool } from "./rewards.ts";
import { state } from "./state.ts";

/** The transfer port, made to note which consumer each transfer to the rewards pool is for. */
export const withRewardTracking = <C>(transfer: PortOwner<C>): PortOwner<C & ProviderContext> => ({
  ...transfer,
  receive(ctx, packet) {
    const acknowledgement = transfer.receive(ctx, packet);
    if (acknowledgement.result) trackRewards(ctx, packet);
    return acknowledgement;
  },
});

/** Coins for which no consumer can be found stay in the pool. */
function trackRewards(ctx: ProviderContext, packet: Packet): void {
  const transfer = readTransfer(packet.data);
  if (ctx.addresses.account.parse(transfer.receiver) !== rewardsPool(ctx)) return;
  const id = consumerIdInMemo(transfer.memo) ?? consumerThatSent(ctx, packet);
  const chainId = id && state.chainId.get(ctx, id);
  if (!id || !chainId) {
    ctx.log(`the rewards that came over ${packet.destinationChannel} are for no known consumer`);
    return;
  }
  const denom = localDenom(receivedDenom(packet, transfer.denom));
  creditRewards(ctx, id, { denom, amount: transfer.amount });
  // This is the type that the reference gives the event, so it is the one that indexers know.
  ctx.emit("update_consumer", {
    module: "provider",
    consumer_id: id,
    consumer_chain_id: chainId,
    reward_denom: denom,
    reward_amount: transfer.amount,
    reward_distribution: "scheduled",
  });
}

/** Older consumers write no id into the memo. They are known by the client under their transfer channel. */
function consumerThatSent(ctx: ProviderContext, packet: Packet): ConsumerId | undefined {
  const id = state.consumerByClient.get(ctx, clientOfChannel(ctx, destinationOf(packet)).clientId);
  return id && state.channelId.get(ctx, id) ? id : undefined;
}
