import { once } from "node:events";
import type { ListenOptions, Server, Socket } from "node:net";
import { ExplainedError, messageOf } from "../errors/explained-error.ts";
import { systemErrorCode } from "../home/files.ts";

const HOST_AND_PORT = /^(?:(?:tcp|http):\/\/)?(?:\[([\da-f:.]+)\]|([^:/[\]]*)):(\d{1,5})$/i;
const LAST_PORT = 65_535;

/** `tcp://host:port`, `host:port` or `unix://path`. With no host, it is loopback. */
function parseListenAddress(address: string): ListenOptions {
  if (address.startsWith("unix://")) return { path: address.slice("unix://".length) };
  const [, bracketed, host, port] = HOST_AND_PORT.exec(address) ?? [];
  if (port === undefined || Number(port) > LAST_PORT) {
    throw new ExplainedError(`invalid listen address ${JSON.stringify(address)}`, [
      "Write it like tcp://127.0.0.1:26658.",
    ]);
  }
  const name = bracketed ?? host;
  return { host: !name || name === "localhost" ? "127.0.0.1" : name, port: Number(port) };
}

/** Starts listening, and gives the address in full: port 0 stands for any free one. */
async function listen(server: Server, address: string): Promise<string> {
  const options = parseListenAddress(address);
  try {
    await once(server.listen(options), "listening");
  } catch (error) {
    if (systemErrorCode(error) !== "EADDRINUSE") throw new Error(`listen ${address}: ${messageOf(error)}`);
    throw new ExplainedError(`listen ${address}: bind: address already in use`, [
      "Another program, perhaps another node, listens there. Stop it, or choose another port.",
    ]);
  }
  const bound = server.address();
  if (bound === null || typeof bound === "string") return address;
  return `tcp://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`;
}

export interface Listener {
  readonly address: string;
  /** Stops listening, and hangs up on every caller. */
  close(): Promise<void>;
}

/** Listens until it is closed. A failure to accept one connection is logged, and the server goes on. */
export async function openListener(server: Server, asked: string, log: (message: string) => void): Promise<Listener> {
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  const address = await listen(server, asked);
  server.on("error", (error) => log(`${address}: ${error.message}`));
  server.once("drop", () =>
    log(`${address} has its limit of ${server.maxConnections} connections, and drops any more`),
  );
  return {
    address,
    async close() {
      const closed = once(server.close(), "close");
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}
