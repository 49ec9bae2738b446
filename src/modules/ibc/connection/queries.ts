import { type ConnectionEnd, Query } from "#proto/ibc/connection";
import type { Context } from "../../framework/context.ts";
import { paginate } from "../../framework/pagination.ts";
import { routes } from "../../framework/routes.ts";
import { connectionErrors as errors } from "../errors.ts";
import { ownHeight } from "../height.ts";
import { validateClientId, validateConnectionId } from "../identifiers.ts";
import { checkArgument, consensusReply, found, identifiedClient, unproven } from "../replies.ts";
import { state } from "../state.ts";

export function queriedConnection(ctx: Context, id: string, label = "connection-id: "): ConnectionEnd {
  checkArgument(() => validateConnectionId(id));
  return found(state.connections.get(ctx, id), () => errors.notFound(label + id));
}

export const connectionQueries = routes<Context, typeof Query>(Query, {
  connection: (ctx, { connectionId }) => ({ connection: queriedConnection(ctx, connectionId, ""), ...unproven(ctx) }),

  connections(ctx, request) {
    const { items, pagination } = paginate(ctx, state.connections, request.pagination);
    return {
      connections: items.map(([id, connection]) => ({ id, ...connection })),
      pagination,
      height: ownHeight(ctx),
    };
  },

  clientConnections(ctx, { clientId }) {
    checkArgument(() => validateClientId(clientId));
    const { paths } = found(state.clientConnections.get(ctx, clientId), () => errors.pathsNotFound(clientId));
    return { connectionPaths: paths, ...unproven(ctx) };
  },

  connectionClientState: (ctx, { connectionId }) => ({
    identifiedClientState: identifiedClient(ctx, queriedConnection(ctx, connectionId).clientId),
    ...unproven(ctx),
  }),

  connectionConsensusState: (ctx, { connectionId, ...height }) =>
    consensusReply(ctx, queriedConnection(ctx, connectionId).clientId, height),

  connectionParams: (ctx) => ({ params: state.connectionParams.require(ctx) }),
});
