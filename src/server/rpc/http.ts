import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { callerOf } from "../caller.ts";
import { BodyTooLarge, httpServer, readBody, sendJson, sendText, targetOf } from "../http.ts";
import type { ServedChain } from "../served-chain.ts";
import { rpcMethods } from "./methods.ts";
import { answerBody, answerRequest, failure, type RpcMethods } from "./protocol.ts";
import type { Upgrade } from "./websocket.ts";

/** The id of a reply to a request that was a URL. */
const URL_CALL_ID = -1;

function listOf(methods: RpcMethods): string {
  const lines = [...methods].map(([name, { parameters }]) => {
    const query = parameters.map(([parameter]) => `${parameter}=_`).join("&");
    return `/${name}${query && `?${query}`}`;
  });
  return ["Available endpoints:", ...lines.sort(), "/websocket"].join("\n");
}

/** CometBFT's RPC: JSON posted to `/`, a method's name as the path, or a WebSocket at `/websocket`. */
export function rpcServer(served: ServedChain): Server {
  const { rpc } = served.settings;
  const methods = rpcMethods(served);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [[path, query], caller] = [targetOf(request), callerOf(request, rpc)];
    const [name, body] = [path.slice(1), await readBody(request, rpc.maxBodyBytes)];
    if (methods.has(name)) {
      const params = new URLSearchParams([...new URLSearchParams(body), ...query]);
      const reply = await answerRequest(methods, { id: URL_CALL_ID, name, params }, { ...caller, id: URL_CALL_ID });
      return sendJson(response, reply.error ? 500 : 200, reply);
    }
    if (/^(un)?subscribe(_all)?$/.test(name)) return sendJson(response, 404, failure(URL_CALL_ID, "method"));
    if (name !== "") return sendText(response, 404, "404 page not found");
    if (body === "") return sendText(response, 200, listOf(methods));
    const { status, reply } = await answerBody(methods, body, caller, rpc.maxBatchLength);
    if (reply) sendJson(response, status, reply);
    else response.end();
  }

  const server = httpServer(rpc, (request, response) =>
    answer(request, response).catch((error) => {
      if (!(error instanceof BodyTooLarge)) throw error;
      sendJson(response, 400, failure(undefined, "request", `error reading request body: ${error.message}`));
    }),
  );

  let upgrade: Promise<Upgrade> | undefined;
  return server.on("upgrade", async (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    upgrade ??= import("./websocket.ts").then(({ webSocketUpgrade }) => webSocketUpgrade(served, methods));
    (await upgrade)(request, socket, head);
  });
}
