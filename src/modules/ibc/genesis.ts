import { GenesisState } from "#proto/ibc/core";
import { SECOND } from "../../encoding/time.ts";
import type { Context } from "../framework/context.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { exportChannels, importChannels, validateChannels } from "./channel/genesis.ts";
import { exportClients, importClients, validateClients } from "./client/genesis.ts";
import { ANY_CLIENT_TYPE } from "./client/validation.ts";
import { exportConnections, importConnections, validateConnections } from "./connection/genesis.ts";

export const genesis = protoGenesis<Context, GenesisState>(GenesisState, {
  defaults() {
    const empty = GenesisState.create();
    return {
      ...empty,
      clientGenesis: { ...empty.clientGenesis, params: { allowedClients: [ANY_CLIENT_TYPE] } },
      connectionGenesis: { ...empty.connectionGenesis, params: { maxExpectedTimePerBlock: 30n * SECOND } },
    };
  },
  validate({ clientGenesis, connectionGenesis, channelGenesis, clientV2Genesis, channelV2Genesis }) {
    validateClients(clientGenesis);
    validateConnections(connectionGenesis);
    validateChannels(channelGenesis);
    if (Object.values({ ...clientV2Genesis, ...channelV2Genesis }).some((list) => list.length > 0)) {
      throw new Error("IBC v2 is not supported: client_v2_genesis and channel_v2_genesis must be empty");
    }
  },
  import(ctx: Context, { clientGenesis, connectionGenesis, channelGenesis }: GenesisState) {
    importClients(ctx, clientGenesis);
    importConnections(ctx, connectionGenesis);
    importChannels(ctx, channelGenesis);
  },
  export(ctx) {
    const clientGenesis = exportClients(ctx);
    const clientIds = clientGenesis.clients.map(({ clientId }) => clientId);
    const connectionGenesis = exportConnections(ctx, clientIds);
    return GenesisState.create({ clientGenesis, connectionGenesis, channelGenesis: exportChannels(ctx) });
  },
});
