import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { TestContext } from "node:test";
import { fromHex, toBase64 } from "../../../src/encoding/bytes.ts";
import type { JsonObject } from "../../../src/encoding/json/value.ts";
import type { Method } from "../../../src/encoding/protobuf/descriptor.ts";

/** Gives a call's result, or throws the node's refusal. One that gives nothing has dealt with the response itself. */
export type Handler = (params: JsonObject, response: ServerResponse) => JsonObject | undefined;

/** A CometBFT RPC server on loopback that answers as it is told, until the test ends. */
export async function mockNode(test: TestContext, handlers: Record<string, Handler>) {
  const calls: string[] = [];
  const server = createServer(async (request, response) => {
    const { method, params } = (await json(request)) as { method: string; params: JsonObject };
    calls.push(method);
    try {
      const handler = handlers[method];
      if (!handler) throw new Error(`the mock has no ${method}`);
      const result = handler(params, response);
      if (result) response.end(JSON.stringify({ result }));
    } catch (error) {
      response.end(
        JSON.stringify({ error: { code: -32603, message: "Internal error", data: (error as Error).message } }),
      );
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const stop = () => server.close().closeAllConnections();
  test.after(stop);
  return { host, url: `tcp://${host}`, calls, stop };
}

/** An `abci_query` that serves one method, at height 9 unless another is asked for. */
export const serving =
  <Request, Response>(
    method: Method<Request, Response>,
    answer: (request: Request, height: string) => Partial<Response>,
  ): Handler =>
  ({ data, height }) => {
    const reply = method.response.create(answer(method.request.decode(fromHex(String(data))), String(height)));
    return { response: { value: toBase64(method.response.encode(reply)), height: height === "0" ? "9" : height } };
  };

/** An `abci_query` that the app refuses. */
export const refusing =
  (code: number, log: string): Handler =>
  () => ({ response: { code, log, codespace: "sdk" } });

export const statusOf =
  (network: string): Handler =>
  () => ({ node_info: { network }, sync_info: { latest_block_height: "9" }, validator_info: {} });
