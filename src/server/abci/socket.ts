import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { Request, Response } from "#proto/tendermint/abci-socket";
import type { Application } from "../../app/application.ts";
import { messageOf } from "../../encoding/explained-error.ts";
import { FrameReader, toFrame } from "../../encoding/protobuf/frames.ts";
import { type HaltPoint, haltAt } from "../../engine/halt-point.ts";
import { Turns } from "../../engine/turns.ts";
import type { Database } from "../../store/database/database.ts";
import { listen } from "../listen.ts";
import { answer } from "./answer.ts";

export interface AbciServerOptions {
  readonly app: Application;
  /** Where the app stages its commits. */
  readonly database: Database;
  readonly address: string;
  readonly haltPoint?: HaltPoint;
  readonly log: (message: string) => void;
}

export interface AbciServer {
  readonly address: string;
  /** Lets the request in hand finish. */
  close(): Promise<void>;
}

/** Serves an app on the ABCI socket. CometBFT opens four connections; the app hears one request at a time. */
export async function serveAbci({ app, database, address, haltPoint, log }: AbciServerOptions): Promise<AbciServer> {
  const turns = new Turns();
  const sockets = new Set<Socket>();

  /** As CometBFT's own server does, it answers a failure with an exception and hangs up. */
  async function respond(socket: Socket, frames: FrameReader, chunk: Uint8Array): Promise<void> {
    if (!socket.writable) return;
    socket.cork();
    try {
      for (const message of frames.read(chunk)) {
        const request = Request.decode(message);
        const halt = request.finalizeBlock && haltAt(haltPoint, request.finalizeBlock);
        if (halt) throw halt;
        socket.write(toFrame(Response.encode(await answer(app, database, request))));
      }
    } catch (error) {
      log(`ABCI request failed: ${messageOf(error)}`);
      socket.end(toFrame(Response.encode({ exception: { error: messageOf(error) } })));
    }
    socket.uncork();
  }

  const server = createServer({ noDelay: true }, (socket) => {
    const frames = new FrameReader();
    sockets.add(socket);
    socket.on("data", (chunk) => turns.take(() => respond(socket, frames, chunk)));
    socket.on("error", (error) => log(`ABCI connection lost: ${error.message}`));
    socket.on("close", () => sockets.delete(socket));
  });

  return {
    address: await listen(server, address),
    async close() {
      const closed = once(server.close(), "close");
      await turns.take(() => {
        for (const socket of sockets) socket.destroy();
      });
      await closed;
    },
  };
}
