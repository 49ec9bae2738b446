import { Msg } from "#proto/ccv/consumer";
import { State } from "#proto/ibc/channel";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { checkConsumerParams } from "../ccv/consumer-params.ts";
import { requireAuthority } from "../framework/authority.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { handOver } from "./changeover.ts";
import { applyPendingChanges, updateIdAt } from "./changes.ts";
import type { ConsumerContext } from "./context.ts";
import { genesis } from "./genesis.ts";
import { providerEnd } from "./handshake.ts";
import { recordHistory } from "./history.ts";
import { upcoming } from "./outbox.ts";
import { queries } from "./queries.ts";
import { distributeRewards } from "./rewards.ts";
import { CONSUMER_MODULE, state } from "./state.ts";

export { retryingProtocol } from "./outbox.ts";
export { consumerPort } from "./port.ts";
export { KEPT_REWARDS, OWED_REWARDS } from "./rewards.ts";
export { screenMessages } from "./screening.ts";
export { consumerSigners } from "./signers.ts";

function beginBlock(ctx: ConsumerContext): void {
  const end = providerEnd(ctx);
  if (end && ctx.ibc.channel(end)?.state !== State.OPEN) {
    ctx.log(`the channel to the provider, ${end.channelId}, is closed: nothing secures this chain any more`);
  }
  const { height } = ctx.block;
  state.updateIdByHeight.set(ctx, height + 1n, updateIdAt(ctx, height));
  recordHistory(ctx);
}

function endBlock(ctx: ConsumerContext): readonly ValidatorUpdate[] {
  const handover = handOver(ctx);
  if (handover) return handover;
  distributeRewards(ctx);
  ctx.protocol.sendPackets();
  return applyPendingChanges(ctx);
}

/** Its block hooks must run after slashing's and evidence's, so that a fault is reported in the block that finds it. */
export const consumerModule: Module<ConsumerContext> = {
  name: CONSUMER_MODULE,
  messages: routes<ConsumerContext, typeof Msg>(Msg, {
    updateParams(ctx, { authority, params }) {
      requireAuthority(ctx, authority);
      checkConsumerParams(params);
      state.params.set(ctx, params);
    },
  }),
  queries,
  genesis,
  beginBlock,
  endBlock,
  upcoming,
};
