import { Agent, type ClientRequest, type IncomingMessage, type RequestOptions, request } from "node:http";
import { text } from "node:stream/consumers";
import manifest from "../../../package.json" with { type: "json" };
import { isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";
import { type Duration, LONGEST_TIMER_MS, MILLISECOND } from "../../encoding/time.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { badReply, isGatewayRefusal, RpcError, unreachable } from "./errors.ts";
import { Throttle } from "./retries.ts";

/** JSON-RPC 2.0 over HTTP, to one node. */
export interface Transport {
  /** Asks again where the connection or a gateway failed, so it is only for calls that change nothing. */
  read(method: string, params?: JsonObject): Promise<JsonObject>;
  /** Asks exactly once. */
  send(method: string, params?: JsonObject): Promise<JsonObject>;
  close(): void;
}

const HEADERS = { "content-type": "application/json", "user-agent": `icsd/${manifest.version}` };

/** Node drops each of a host's addresses but the last after 250 ms, which a distant host needs to answer at all. */
const AGENT = { keepAlive: true, autoSelectFamilyAttemptTimeout: 2500 };

/** `tcp://` is CometBFT's word for plain HTTP. */
function parseNodeUrl(address: string): URL {
  const web = address.replace(/^tcp:/i, "http:");
  if (/^https?:\/\//i.test(web) && URL.canParse(web)) return new URL(web);
  // What stands before the host or after the port may be a token.
  const shown = address.replace(/[^/]*@/, "...@").replace(/(?<![:/])([/?]).+/s, "$1...");
  const example = /^[\w.-]+:\d+$/.test(address) ? `tcp://${address}` : "tcp://localhost:26657";
  throw new ExplainedError(`invalid node address ${JSON.stringify(shown)}`, [
    `Give a URL that starts with tcp://, http://, https:// or unix://, such as ${example}`,
  ]);
}

interface Client {
  readonly agent: Agent;
  request(url: URL, options: RequestOptions): ClientRequest;
}

async function clientFor(url: URL): Promise<Client> {
  if (url.protocol === "http:") return { agent: new Agent(AGENT), request };
  const https = await import("node:https");
  return { agent: new https.Agent(AGENT), request: https.request };
}

/** Connects at the first call. `timeout` bounds each request, from connecting to the end of the reply, unless it is 0. */
export async function openTransport(address: string, timeout: Duration, { retries = true } = {}): Promise<Transport> {
  const [, socketPath] = /^unix:\/\/(.+)/i.exec(address) ?? [];
  const url = parseNodeUrl(socketPath ? "http://localhost" : address);
  const client = await clientFor(url);

  const limitMs = timeout === 0n ? LONGEST_TIMER_MS : Math.min(Number(timeout / MILLISECOND), LONGEST_TIMER_MS);

  async function post(body: string): Promise<[IncomingMessage, string]> {
    const signal = AbortSignal.timeout(limitMs);
    const outgoing = client.request(url, { method: "POST", agent: client.agent, headers: HEADERS, socketPath, signal });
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
      throw unreachable(url, error, { wasSent, socketPath, timeout: signal.aborted ? timeout : undefined });
    }
  }

  async function ask(method: string, params: JsonObject = {}): Promise<JsonObject> {
    const [response, body] = await post(JSON.stringify({ jsonrpc: "2.0", id: 0, method, params }));
    const { result, error } = parseReply(body);
    if (isJsonObject(error) && !isGatewayRefusal(response)) throw new RpcError(response, error);
    if (isJsonObject(result)) return result;
    throw badReply(url, response, body);
  }

  const throttle = new Throttle(limitMs);
  const send: Transport["send"] = (method, params) => throttle.once(() => ask(method, params));
  return {
    read: retries ? (method, params) => throttle.persistently(() => ask(method, params)) : send,
    send,
    close() {
      throttle.close();
      client.agent.destroy();
    },
  };
}

/** CometBFT quotes every 64-bit number, so the native parser loses nothing. */
function parseReply(body: string): JsonObject {
  const reply = attempt<Json>(() => JSON.parse(body));
  return isJsonObject(reply) ? reply : {};
}
