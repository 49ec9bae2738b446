import { Agent, type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";
import { type Duration, LONGEST_TIMER_MS, MILLISECOND } from "../../encoding/time.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { badReply, RpcError, TransportError, unreachable } from "./errors.ts";

/** JSON-RPC 2.0 over HTTP, to one node. */
export interface Transport {
  /** Asks again where the connection or a gateway failed, so it is only for calls that change nothing. */
  read(method: string, params?: JsonObject): Promise<JsonObject>;
  /** Asks exactly once. */
  send(method: string, params?: JsonObject): Promise<JsonObject>;
  close(): void;
}

const RETRY_DELAYS_MS = [100, 500];

/** `tcp://` is CometBFT's word for plain HTTP. */
function parseNodeUrl(address: string): URL {
  const web = address.replace(/^tcp:/i, "http:");
  if (/^https?:\/\//i.test(web) && URL.canParse(web)) return new URL(web);
  // What stands before the host or after the port may be a token.
  const shown = address.replace(/[^/]*@/, "...@").replace(/(?<![:/])([/?]).+/s, "$1...");
  const example = /^[\w.-]+:\d+$/.test(address) ? `tcp://${address}` : "tcp://localhost:26657";
  throw new ExplainedError(`invalid node address ${JSON.stringify(shown)}`, [
    `Give a URL that starts with tcp://, http:// or https://, such as ${example}`,
  ]);
}

async function clientFor(url: URL): Promise<{ agent: Agent; request: typeof request }> {
  if (url.protocol === "http:") return { agent: new Agent({ keepAlive: true }), request };
  const https = await import("node:https");
  return { agent: new https.Agent({ keepAlive: true }), request: https.request };
}

/** Connects at the first call. `timeout` bounds each request, from connecting to the end of the reply, unless it is 0. */
export async function openTransport(address: string, timeout: Duration, { retries = true } = {}): Promise<Transport> {
  const url = parseNodeUrl(address);
  const client = await clientFor(url);

  const limitMs = timeout === 0n ? LONGEST_TIMER_MS : Math.min(Number(timeout / MILLISECOND), LONGEST_TIMER_MS);

  async function post(body: string): Promise<[IncomingMessage, string]> {
    const signal = AbortSignal.timeout(limitMs);
    const headers = { "content-type": "application/json" };
    const outgoing = client.request(url, { method: "POST", agent: client.agent, headers, signal });
    let wasSent = false;
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        outgoing.on("response", resolve).on("error", reject);
        outgoing.end(body, () => {
          wasSent = true;
        });
      });
      return [response, await text(response)];
    } catch (error) {
      throw unreachable(url, error, { wasSent, timeout: signal.aborted ? timeout : undefined });
    }
  }

  async function send(method: string, params: JsonObject = {}): Promise<JsonObject> {
    const [response, body] = await post(JSON.stringify({ jsonrpc: "2.0", id: 0, method, params }));
    // CometBFT quotes every 64-bit number, so the native parser loses nothing.
    const reply = attempt<Json>(() => JSON.parse(body));
    const { result, error }: JsonObject = isJsonObject(reply) ? reply : {};
    if (isJsonObject(error)) throw new RpcError(response, error);
    if (isJsonObject(result)) return result;
    throw badReply(url, response, body);
  }

  async function read(method: string, params?: JsonObject): Promise<JsonObject> {
    for (const delay of RETRY_DELAYS_MS) {
      try {
        return await send(method, params);
      } catch (error) {
        if (!(error instanceof TransportError && error.isTransient)) throw error;
        await sleep(delay);
      }
    }
    return send(method, params);
  }

  return { read: retries ? read : send, send, close: () => client.agent.destroy() };
}
