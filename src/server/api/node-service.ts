// What the SDK's services tell of the node itself, beyond the routes that the engine has for its blocks.
import { Service as CometService } from "#proto/cosmos/comet";
import { Service as NodeService } from "#proto/cosmos/node";
import type { RequestQuery } from "#proto/tendermint/abci";
import { nodeConfigOf } from "../../app/app.ts";
import { invalidArgument } from "../../modules/framework/status.ts";
import { type NodeRoute, route } from "../../node/comet-service.ts";
import type { Node } from "../../node/node.ts";
import type { ServedApp } from "../served-chain.ts";

async function abciQuery(node: Node, request: RequestQuery) {
  if (request.path === "") throw invalidArgument("empty query path");
  if (/^\/?(app|store|p2p|custom)(\/|$)/.test(request.path)) return node.abciQuery(request);
  throw invalidArgument(`unsupported ABCI query path: ${request.path}`);
}

export const nodeRoutes = ({ heights, settings }: ServedApp): NodeRoute[] => [
  route(CometService.aBCIQuery, abciQuery),
  route(NodeService.config, async () => ({
    ...nodeConfigOf(settings.chain),
    haltHeight: settings.chain.haltPoint.height,
  })),
  route(NodeService.status, async (node) => {
    const { height, time: timestamp, appHash, nextValidatorsHash: validatorHash } = await node.header();
    return { earliestStoreHeight: heights().earliest, height, timestamp, appHash, validatorHash };
  }),
];
