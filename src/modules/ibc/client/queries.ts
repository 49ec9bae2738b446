import type { PageRequest } from "#proto/cosmos/pagination";
import { Query } from "#proto/ibc/client";
import { ClientState, ConsensusState } from "#proto/ibc/tendermint";
import { fromHex, fromUtf8, type Hex } from "../../../encoding/bytes.ts";
import { Any, pack } from "../../../encoding/protobuf/any.ts";
import { ascending } from "../../../structures/order.ts";
import type { Context } from "../../framework/context.ts";
import { paginate } from "../../framework/pagination.ts";
import { routes } from "../../framework/routes.ts";
import { invalidArgument } from "../../framework/status.ts";
import { clientErrors } from "../errors.ts";
import { formatHeight, parseHeight } from "../height.ts";
import { validateClientId } from "../identifiers.ts";
import { checkArgument, found, unproven } from "../replies.ts";
import { state } from "../state.ts";
import { clientStatus } from "./status.ts";

const textOf = (hex: Hex): string => fromUtf8(fromHex(hex));

function consensusPage(ctx: Context, clientId: string, request: PageRequest | undefined) {
  checkArgument(() => validateClientId(clientId));
  const { items, pagination } = paginate(ctx, state.consensusRecords, request, {
    prefix: [clientId],
    filter: (_, [, name]) => !textOf(name).includes("/"),
  });
  const consensusStates = items.map(([[, name], bytes]) => ({
    height: parseHeight(textOf(name)),
    consensusState: Any.decode(bytes),
  }));
  return { consensusStates, pagination };
}

export const clientQueries = routes<Context, typeof Query>(Query, {
  clientState(ctx, { clientId }) {
    checkArgument(() => validateClientId(clientId));
    const client = found(state.clients.get(ctx, clientId), () => clientErrors.notFound(clientId));
    return { clientState: pack(ClientState, client), ...unproven(ctx) };
  },

  clientStates(ctx, request) {
    const { items, pagination } = paginate(ctx, state.clientRecords, request.pagination, {
      filter: (_, [, name]) => textOf(name) === "clientState",
    });
    const clientStates = items.map(([[clientId], bytes]) => ({ clientId, clientState: Any.decode(bytes) }));
    return { clientStates: clientStates.sort((a, b) => ascending(a.clientId, b.clientId)), pagination };
  },

  consensusState(ctx, { clientId, latestHeight, ...asked }) {
    checkArgument(() => validateClientId(clientId));
    if (!latestHeight && asked.revisionHeight === 0n) throw invalidArgument("consensus state height cannot be 0");
    const height = latestHeight ? state.clients.get(ctx, clientId)?.latestHeight : asked;
    const consensus = found(height && state.consensusStates.get(ctx, [clientId, height]), () =>
      clientErrors.consensusStateNotFound(`client-id: ${clientId}, height: ${formatHeight(asked)}`),
    );
    return { consensusState: pack(ConsensusState, consensus), ...unproven(ctx) };
  },

  consensusStates: (ctx, { clientId, pagination }) => consensusPage(ctx, clientId, pagination),

  consensusStateHeights(ctx, request) {
    const { consensusStates, pagination } = consensusPage(ctx, request.clientId, request.pagination);
    return { consensusStateHeights: consensusStates.map(({ height }) => height), pagination };
  },

  clientStatus(ctx, { clientId }) {
    checkArgument(() => validateClientId(clientId));
    return { status: clientStatus(ctx, clientId) };
  },

  clientParams: (ctx) => ({ params: state.clientParams.require(ctx) }),
});
