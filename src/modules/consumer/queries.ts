import { Query, type QueryProviderInfoResponse } from "#proto/ccv/consumer";
import { ccvErrors } from "../ccv/errors.ts";
import { routes } from "../framework/routes.ts";
import type { ConsumerContext } from "./context.ts";
import { providerEnd } from "./handshake.ts";
import { estimateNextDistribution } from "./rewards.ts";
import { paramsOf, state } from "./state.ts";

/** The identifiers that each of the two chains has for the path between them. */
function queryProviderInfo(ctx: ConsumerContext): QueryProviderInfoResponse {
  const end = providerEnd(ctx);
  const channel = end && ctx.ibc.channel(end);
  if (!channel) throw ccvErrors.channelNotFound();
  const [connectionID = ""] = channel.connectionHops;
  const connection = ctx.ibc.connection(connectionID);
  const client = connection && ctx.ibc.clientState(connection.clientId);
  if (!client) throw ccvErrors.clientNotFound();
  const { clientId, counterparty } = connection;
  return {
    consumer: { chainID: ctx.block.chainId, clientID: clientId, connectionID, channelID: end.channelId },
    provider: {
      chainID: client.chainId,
      clientID: counterparty.clientId,
      connectionID: counterparty.connectionId,
      channelID: channel.counterparty.channelId,
    },
  };
}

export const queries = routes<ConsumerContext, typeof Query>(Query, {
  queryNextFeeDistribution: (ctx) => ({ data: estimateNextDistribution(ctx) }),
  queryParams: (ctx) => ({ params: paramsOf(ctx) }),
  queryProviderInfo,
  queryThrottleState: (ctx) => ({ slashRecord: state.slashRecord.get(ctx), packetDataQueue: state.outbox.values(ctx) }),
});
