import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { messageOf } from "../encoding/explained-error.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import type { Json } from "../encoding/json/value.ts";
import { isListedOrigin } from "./caller.ts";
import type { HttpSettings } from "./settings.ts";

export type HttpHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Longer than clients keep an idle connection, so that none writes to one that is just being closed. */
const IDLE_CONNECTION_MS = 120_000;
const TIMEOUT_CHECK_MS = 1000;

export class BodyTooLarge extends Error {}

/** Past the limit it fails at once. What is still on its way is dropped, so that the sender gets to read why. */
export function readBody(request: IncomingMessage, maxBytes: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const refuse = () => reject(new BodyTooLarge("http: request body too large"));
    if (Number(request.headers["content-length"]) > maxBytes) refuse();
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) refuse();
      else chunks.push(chunk);
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString())).on("error", reject);
  });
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

/** A server with the settings' limits and CORS, on which a handler's failure is that one request's. */
export function httpServer(settings: HttpSettings, handle: HttpHandler): Server {
  const options = {
    maxHeaderSize: settings.maxHeaderBytes,
    requestTimeout: settings.readTimeoutMs,
    headersTimeout: settings.readTimeoutMs,
    connectionsCheckingInterval: TIMEOUT_CHECK_MS,
    keepAliveTimeout: IDLE_CONNECTION_MS,
  };
  const server = createServer(options, async (request, response) => {
    try {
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
