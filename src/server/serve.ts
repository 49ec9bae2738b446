import type { Server } from "node:net";
import { setImmediate as letRepliesOut } from "node:timers/promises";
import { announceServer } from "../engine/home-store.ts";
import type { Home } from "../home/home.ts";
import type { Node } from "../node/node.ts";
import { grpcServer } from "./api/grpc.ts";
import { restServer } from "./api/rest.ts";
import { openCommandPort } from "./command-port.ts";
import { type Listener, openListener } from "./listen.ts";
import { rpcServer } from "./rpc/http.ts";
import type { ServedChain } from "./served-chain.ts";

export interface ServeOptions extends Omit<ServedChain, "app" | "heights" | "onBlock"> {
  /** Absent in memory, where no command can reach the chain but by its ports. */
  readonly home?: Home;
  /** What the home's commands may ask for besides RPC: see `openCommandPort`. */
  readonly operations?: object;
}

export interface ChainServer {
  /** Each is `undefined` where the settings turn it off. */
  readonly addresses: Readonly<Record<"rpc" | "grpc" | "rest", string | undefined>>;
  /** Finishes the change in hand, and closes the engine with the ports. */
  close(): Promise<void>;
}

export interface ChainPorts extends ChainServer {
  /** Leaves the engine open. */
  closePorts(): Promise<void>;
}

/** The same node, whose status says where it is served. */
const servedAt = (node: Node, rpcAddress: string): Node => ({
  ...node,
  async status() {
    const { nodeInfo, ...rest } = await node.status();
    return { ...rest, nodeInfo: { ...nodeInfo, other: { ...nodeInfo.other, rpcAddress } } };
  },
});

/** Serves one chain on its ports, and to the commands of its home. If a port cannot be had, none stays open. */
export async function serveChain({ home, operations = {}, ...options }: ServeOptions): Promise<ChainPorts> {
  const { engine, node, settings, log, wake } = options;
  const served: ServedChain = {
    ...options,
    app: () => engine.chain.app,
    heights: () => ({ latest: engine.chain.height, earliest: engine.chain.earliestRecent }),
    onBlock: (listener) => engine.onBlock(listener),
    node: { ...servedAt(node, settings.rpc.address), broadcast: (tx) => wake().then(() => node.broadcast(tx)) },
  };
  const listeners: Listener[] = [];
  let withdraw: (() => void) | undefined;

  async function open(name: string, address: string, server: () => Server): Promise<string | undefined> {
    if (address === "") return undefined;
    const listener = await openListener(server(), address, log);
    listeners.push(listener);
    log(`Serving ${name} of ${engine.chain.tip.chainId} on ${listener.address}`);
    return listener.address;
  }

  async function closePorts(lastWork?: () => Promise<void>): Promise<void> {
    withdraw?.();
    try {
      await lastWork?.();
    } finally {
      await letRepliesOut();
      await Promise.all(listeners.map((listener) => listener.close()));
    }
  }

  try {
    const rpc = await open("RPC", settings.rpc.address, () => rpcServer(served));
    const grpc = await open("gRPC", settings.grpc.address, () => grpcServer(served));
    const rest = await open("REST", settings.rest.address, () => restServer(served));
    if (home) {
      const commandPort = await openCommandPort(served, home.root, operations);
      listeners.push(commandPort);
      withdraw = announceServer(home, { commandPort: commandPort.address });
    }
    return { addresses: { rpc, grpc, rest }, closePorts, close: () => closePorts(() => engine.close()) };
  } catch (error) {
    await closePorts();
    throw error;
  }
}
