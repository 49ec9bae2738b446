import { on, once } from "node:events";
import { type IncomingHttpHeaders, request } from "node:http";
import { connect, type Socket } from "node:net";
import { text } from "node:stream/consumers";
import type { TestContext } from "node:test";
import { WebSocket } from "ws";
import { serveHome } from "../../../src/devnet/serving/home.ts";
import { homeAt } from "../../../src/home/home.ts";
import type { Overrides } from "../../../src/home/settings.ts";
import { readServerSettings } from "../../../src/server/settings.ts";
import { openDevnetTerminal } from "../devnets/devnet.ts";

const ANY_PORT = "tcp://127.0.0.1:0";

interface Asked {
  readonly body?: string;
  readonly headers?: IncomingHttpHeaders;
  readonly method?: string;
}

/** Unlike `fetch`, it sends any header that it is given. */
export async function askHttp(
  url: string,
  { body, headers, method = body === undefined ? "GET" : "POST" }: Asked = {},
) {
  const [response] = await once(request(url, { method, headers, agent: false }).end(body), "response");
  const reply = await text(response);
  return { status: response.statusCode, headers: response.headers, text: reply, json: () => JSON.parse(reply) };
}

/** A bare connection to a server on loopback, which ends with the test. */
export function dial(context: TestContext, url: string): Socket {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  context.after(() => socket.destroy());
  return socket;
}

/** Takes the turn at a served home's command port, as a command that signs does. `record` is the text of its server.json. */
export async function holdTurn(context: TestContext, record: string): Promise<Socket> {
  const commandPort = new URL(JSON.parse(record).commandPort);
  const socket = dial(context, commandPort.href);
  socket.write(`POST ${commandPort.pathname}/turn HTTP/1.1\r\nHost: localhost\r\nContent-Length: 0\r\n\r\n`);
  await once(socket, "data");
  return socket;
}

export async function openWebSocket(context: TestContext, rpc: string, origin?: string) {
  const socket = new WebSocket(`${rpc.replace("http", "ws")}/websocket`, { origin });
  context.after(() => socket.terminate());
  const messages = on(socket, "message");
  await once(socket, "open");
  const next = async () => JSON.parse(String((await messages.next()).value[0]));
  function call(method: string, params: object = {}, id: string | number = 7) {
    socket.send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    return next();
  }
  return { socket, next, call };
}

interface Serving {
  readonly initFlags?: string;
  readonly settings?: Overrides;
  readonly origins?: readonly string[];
}

/** A devnet that this process serves on free ports until the test ends. */
export async function serveDevnet(context: TestContext, { initFlags, settings, origins = [] }: Serving = {}) {
  const terminal = await openDevnetTerminal(initFlags);
  const home = homeAt(terminal.home);
  const listed = `cors_allowed_origins = ${JSON.stringify(origins)}`;
  terminal.writeFile(home.configToml, terminal.readFile(home.configToml).replace("cors_allowed_origins = []", listed));
  const ports = { "rpc.laddr": ANY_PORT, "grpc.address": ANY_PORT, "api.address": ANY_PORT, "api.enable": "true" };
  const log: string[] = [];
  const server = await serveHome(home, readServerSettings(home, {}, { ...ports, ...settings }), (line) =>
    log.push(line),
  );
  context.after(() => server.close());

  const urlOf = (name: keyof typeof server.addresses) => String(server.addresses[name]).replace("tcp:", "http:");
  const rpc = urlOf("rpc");
  const call = async (method: string, params: object = {}, headers?: IncomingHttpHeaders) =>
    (await askHttp(rpc, { body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }), headers })).json();
  const height = async () => Number((await call("status")).result.sync_info.latest_block_height);
  return { ...terminal, log, rpc, rest: urlOf("rest"), grpc: new URL(urlOf("grpc")).host, call, height };
}
