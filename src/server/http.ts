import { once } from "node:events";
import { createServer, IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { Socket } from "node:net";
import rawBody from "raw-body";
import { stringifyJson } from "../encoding/json/stringify.ts";
import type { Json } from "../encoding/json/value.ts";
import { messageOf } from "../errors/explained-error.ts";
import { isListedOrigin } from "./caller.ts";
import type { HttpSettings } from "./settings.ts";

type HttpHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Longer than clients keep an idle connection, so that none writes to one that is just being closed. */
const IDLE_CONNECTION_MS = 120_000;
const TIMEOUT_CHECK_MS = 1000;
const MAX_WAITING_REQUESTS = 100;

export class BodyTooLarge extends Error {}

/** Past the limit it fails at once. What is still on its way is dropped, so that the sender gets to read why. */
export async function readBody(request: IncomingMessage, limit: number): Promise<string> {
  try {
    return (await rawBody(request, { limit, length: request.headers["content-length"] })).toString();
  } catch (error) {
    request.resume();
    throw Object(error).type === "entity.too.large" ? new BodyTooLarge("http: request body too large") : error;
  }
}

export function sendJson(response: ServerResponse, status: number, json: Json): void {
  response.statusCode = status;
  response.setHeader("Content-Type", "application/json").end(stringifyJson(json));
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.statusCode = status;
  response.setHeader("Content-Type", "text/plain; charset=utf-8").setHeader("X-Content-Type-Options", "nosniff");
  response.end(`${text}\n`);
}

/** The path as it was sent, and the query. */
export function targetOf({ url = "/" }: IncomingMessage): [path: string, query: URLSearchParams] {
  const [path = "", query] = url.split(/\?(.*)/);
  return [path, new URLSearchParams(query)];
}

function allowOrigin({ headers }: IncomingMessage, response: ServerResponse, origins: readonly string[]): void {
  if (origins.length > 0) response.setHeader("Vary", "Origin");
  if (headers.origin === undefined || !isListedOrigin(headers.origin, origins)) return;
  response.setHeader("Access-Control-Allow-Origin", origins.includes("*") ? "*" : headers.origin);
  response.setHeader("Access-Control-Allow-Methods", "HEAD, GET, POST");
  response.setHeader("Access-Control-Allow-Headers", headers["access-control-request-headers"] ?? "Content-Type");
}

/** Node leaves HTTP for any `Upgrade` header. Java's client and `curl --http2` send one only to offer HTTP/2. */
class UpgradableRequest extends IncomingMessage {
  get upgrade(): boolean {
    return this.headers.upgrade?.toLowerCase() === "websocket" && /\bupgrade\b/i.test(this.headers.connection ?? "");
  }

  set upgrade(_: boolean) {}
}

const waitingOn = new WeakMap<Socket, number>();

/**
 * Node hands over every request that a client sends ahead, and would hold all their replies in memory. So each waits
 * until the reply before it has left. Says whether that time came.
 */
async function awaitTurn({ socket }: IncomingMessage, response: ServerResponse): Promise<boolean> {
  if (response.socket) return true;
  const count = (change: number) => waitingOn.set(socket, (waitingOn.get(socket) ?? 0) + change).get(socket) ?? 0;
  if (count(1) > MAX_WAITING_REQUESTS) socket.destroy();
  await once(response, "socket");
  count(-1);
  return !socket.destroyed;
}

/** A server with the settings' limits and CORS, on which a handler's failure is that one request's. */
export function httpServer(settings: HttpSettings, handle: HttpHandler): Server {
  const options = {
    IncomingMessage: UpgradableRequest,
    maxHeaderSize: settings.maxHeaderBytes,
    requestTimeout: settings.readTimeoutMs,
    headersTimeout: settings.readTimeoutMs,
    connectionsCheckingInterval: TIMEOUT_CHECK_MS,
    keepAliveTimeout: IDLE_CONNECTION_MS,
  };
  const server = createServer(options, async (request, response) => {
    try {
      if (!(await awaitTurn(request, response))) return;
      allowOrigin(request, response, settings.origins);
      if (request.method === "OPTIONS") response.writeHead(204).end();
      else await handle(request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, messageOf(error));
    }
  });
  if (settings.maxConnections > 0) server.maxConnections = settings.maxConnections;
  return server;
}
