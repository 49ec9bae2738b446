// The SDK's services, as gRPC and REST both offer them.

import { Service as CometService } from "#proto/cosmos/comet";
import { Service as NodeService } from "#proto/cosmos/node";
import { Service as TxService } from "#proto/cosmos/tx";
import type { RequestQuery } from "#proto/tendermint/abci";
import { StoredApp } from "../../app/stored-app.ts";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { ChainError, Panic, rethrow } from "../../encoding/chain-error.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { messageOf } from "../../encoding/explained-error.ts";
import { memoizeWeakly } from "../../encoding/memoize.ts";
import type { Method } from "../../encoding/protobuf/descriptor.ts";
import { sdkErrors } from "../../encoding/sdk-errors.ts";
import { readInteger } from "../../encoding/strconv.ts";
import { cometRoutes, type NodeRoute, route } from "../../engine/comet-service.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Node } from "../../engine/node.ts";
import { internal, invalidArgument, StatusError } from "../../modules/framework/status.ts";
import type { ServedChain } from "../served-chain.ts";
import { txRoutes } from "./tx-service.ts";

/** Asks for a past height, and says in a reply which height answered. */
export const HEIGHT_HEADER = "x-cosmos-block-height";

export interface Endpoint {
  readonly method: Method;
  /** `height` is the header's text. A refusal is for `statusOf` to read. */
  call(data: Uint8Array, height: string | undefined): Promise<{ readonly value: Uint8Array; readonly height: bigint }>;
}

/** Whatever was thrown, as the reference's gRPC server reports it. */
export function statusOf(thrown: unknown): StatusError {
  const error = thrown instanceof ChainError ? (thrown.cause ?? thrown) : thrown;
  if (error instanceof StatusError) return error;
  if (error instanceof Panic) return internal(error.message);
  if (!(error instanceof ChainError)) return new StatusError("Unknown", messageOf(error));
  const [, context, description = error.message] = /^(.*): (.*)$/s.exec(error.message) ?? [];
  const text = `codespace ${error.codespace} code ${error.code}: ${description}${context ? `: ${context}` : ""}`;
  return new StatusError("Unknown", text);
}

const parseHeight = (text = "0"): bigint =>
  rethrow(
    () => readInteger(text, 64),
    (reason) =>
      sdkErrors.invalidRequest(`Baseapp.RegisterGRPCServer: invalid height header "${HEIGHT_HEADER}": ${reason}`),
  );

async function abciQuery(node: Node, request: RequestQuery) {
  if (request.path === "") throw invalidArgument("empty query path");
  if (/^\/?(app|store|p2p|custom)(\/|$)/.test(request.path)) return node.abciQuery(request);
  throw invalidArgument(`unsupported ABCI query path: ${request.path}`);
}

const nodeRoutes = ({ engine, settings }: ServedChain): NodeRoute[] => [
  route(CometService.aBCIQuery, abciQuery),
  route(NodeService.config, async () => ({
    minimumGasPrice: formatCoins(settings.chain.minGasPrices.filter(({ amount }) => !amount.isZero())),
    pruningKeepRecent: String(settings.chain.keepRecent),
    pruningInterval: "1",
    haltHeight: settings.chain.haltPoint.height,
  })),
  route(NodeService.status, async (node) => {
    const { height, time: timestamp, appHash, nextValidatorsHash: validatorHash } = await node.header();
    return { earliestStoreHeight: engine.chain.tip.earliestHeight, height, timestamp, appHash, validatorHash };
  }),
];

const ownApp = ({ chain }: Engine) => (chain.app instanceof StoredApp ? chain.app.current : undefined);

/** Every method that the chain answers. An app in another process is known only by ABCI, so it lists none. */
function endpointsOf(served: ServedChain): Endpoint[] {
  const { engine, node } = served;

  const ofApp = (method: Method): Endpoint => ({
    method,
    async call(data, asked) {
      const height = parseHeight(asked) || engine.chain.height;
      return {
        value: ownApp(engine)?.answer({ path: method.path, data, height, prove: false }).value ?? NO_BYTES,
        height,
      };
    },
  });
  const ofNode = ({ method, answer }: NodeRoute): Endpoint => ({
    method,
    call: async (data) => ({ value: await answer(node, data), height: engine.chain.height }),
  });

  const queries = ownApp(engine)?.blueprint.modules.flatMap(({ queries = [] }) => queries.map(({ method }) => method));
  return [
    ...(queries ? [...queries, TxService.simulate] : []).map(ofApp),
    ...[...cometRoutes, ...txRoutes, ...nodeRoutes(served)].map(ofNode),
  ];
}

/** What `arrange` makes of the endpoints. It is made again for a new app: a changeover adds the consumer's queries. */
export function followEndpoints<T>(served: ServedChain, arrange: (endpoints: readonly Endpoint[]) => T): () => T {
  const arrangeFor = memoizeWeakly((_app: object) => arrange(endpointsOf(served)));
  return () => arrangeFor(ownApp(served.engine) ?? served);
}
