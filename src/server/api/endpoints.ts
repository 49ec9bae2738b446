import { Service as TxService } from "#proto/cosmos/tx";
import type { RequestQuery, ResponseQuery } from "#proto/tendermint/abci";
import { StoredApp } from "../../app/stored-app.ts";
import { NO_BYTES } from "../../encoding/bytes.ts";
import type { Method, Sdk } from "../../encoding/protobuf/descriptor.ts";
import { readInteger } from "../../encoding/strconv.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { answerByRoute, cometRoutes, type NodeRoute } from "../../node/comet-service.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import type { ServedApp } from "../served-chain.ts";
import { nodeRoutes } from "./node-service.ts";
import { txRoutes } from "./tx-service.ts";

/** Asks for a past height, and says in a reply which height answered. */
export const HEIGHT_HEADER = "x-cosmos-block-height";

export interface Endpoint {
  readonly method: Method;
  /** `height` is the header's text. A refusal is for `statusOf` to read. */
  call(data: Uint8Array, height: string | undefined): Promise<{ readonly value: Uint8Array; readonly height: bigint }>;
}

const parseHeight = (text = "0"): bigint =>
  rethrow(
    () => readInteger(text, 64),
    (reason) =>
      sdkErrors.invalidRequest(`Baseapp.RegisterGRPCServer: invalid height header "${HEIGHT_HEADER}": ${reason}`),
  );

function ownApp(served: ServedApp) {
  const app = served.app();
  return app instanceof StoredApp ? app.current : undefined;
}

const routesOf = (served: ServedApp): NodeRoute[] => [...cometRoutes, ...txRoutes, ...nodeRoutes(served)];

/** As in the SDK, an ABCI query reaches the node's own services too, except to broadcast. `undefined` for any other. */
export async function answerNodeQuery(served: ServedApp, request: RequestQuery): Promise<ResponseQuery | undefined> {
  if (!/^\/cosmos\.(base|tx)\./.test(request.path) || request.path === TxService.broadcastTx.path) return undefined;
  return answerByRoute(routesOf(served), served.node, request);
}

export const sdkOf = (served: ServedApp): Sdk | undefined => ownApp(served)?.blueprint.sdk;

/** Every method that the chain answers. An app in another process is known only by ABCI, so it lists none. */
function endpointsOf(served: ServedApp): Endpoint[] {
  const ofApp = (method: Method): Endpoint => ({
    method,
    async call(data, asked) {
      const height = parseHeight(asked) || served.heights().latest;
      return {
        value: ownApp(served)?.answer({ path: method.path, data, height, prove: false }).value ?? NO_BYTES,
        height,
      };
    },
  });
  const ofNode = ({ method, answer }: NodeRoute): Endpoint => ({
    method,
    call: async (data) => ({ value: await answer(served.node, data), height: served.heights().latest }),
  });

  const queries = ownApp(served)?.blueprint.modules.flatMap(({ queries = [] }) => queries.map(({ method }) => method));
  return [...(queries ? [...queries, TxService.simulate] : []).map(ofApp), ...routesOf(served).map(ofNode)];
}

/** What `arrange` makes of the endpoints. It is made again for a new app: a changeover adds the consumer's queries. */
export function followEndpoints<T>(served: ServedApp, arrange: (endpoints: readonly Endpoint[]) => T): () => T {
  const arrangeFor = memoizeWeakly((_app: object) => arrange(endpointsOf(served)));
  return () => arrangeFor(ownApp(served) ?? served);
}
