import { createServer, type Socket } from "node:net";
import { Request, Response } from "#proto/tendermint/abci-socket";
import type { Application } from "../../app/application.ts";
import { FrameReader, toFrame } from "../../encoding/protobuf/frames.ts";
import { type HaltPoint, haltAt } from "../../engine/halt-point.ts";
import { Turns } from "../../engine/turns.ts";
import { messageOf } from "../../errors/explained-error.ts";
import type { Database } from "../../store/database/database.ts";
import { type Listener, openListener } from "../listen.ts";
import { answer } from "./answer.ts";

interface AbciServerOptions {
  readonly app: Application;
  /** Where the app stages its commits. */
  readonly database: Database;
  readonly address: string;
  readonly haltPoint?: HaltPoint;
  readonly log: (message: string) => void;
}

/** Serves an app on the ABCI socket. CometBFT opens four connections; the app hears one request at a time. */
export async function serveAbci({ app, database, address, haltPoint, log }: AbciServerOptions): Promise<Listener> {
  const turns = new Turns();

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
    socket.on("data", (chunk) => turns.take(() => respond(socket, frames, chunk)));
    socket.on("error", (error) => log(`ABCI connection lost: ${error.message}`));
  });

  const listener = await openListener(server, address, log);
  // Closing takes a turn, so that the request in hand is finished.
  return { address: listener.address, close: () => turns.take(listener.close) };
}
