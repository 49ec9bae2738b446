import { createServer, type Server } from "node:net";
import type { ConnectionInjector } from "@grpc/grpc-js";
import type { ServedApp } from "../served-chain.ts";

/** The gRPC library is slow to load, and most nodes are never asked for it, so it waits for the first caller. */
export function grpcServer(served: ServedApp): Server {
  let services: Promise<ConnectionInjector> | undefined;
  const server = createServer({ noDelay: true }, async (socket) => {
    socket.on("error", () => socket.destroy());
    services ??= import("./grpc-services.ts").then(({ grpcServices }) => grpcServices(served));
    const injector = await services;
    if (!socket.destroyed) injector.injectConnection(socket);
  });
  return server.on("close", async () => (await services)?.destroy());
}
