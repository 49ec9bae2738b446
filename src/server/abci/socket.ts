import { createServer, type Socket } from "node:net";
import type { RequestQuery, ResponseQuery } from "#proto/tendermint/abci";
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
  /** `undefined` leaves the query to the app. */
  readonly answerNodeQuery?: (request: RequestQuery) => Promise<ResponseQuery | undefined>;
  readonly onCommit?: () => void;
  readonly onFailure?: (error: unknown) => void;
}

/** Serves an app on the ABCI socket. CometBFT opens four connections; the app hears one request at a time. */
export async function serveAbci(options: AbciServerOptions): Promise<Listener> {
  const { app, database, address, haltPoint, log } = options;
  const turns = new Turns();

  async function responseTo(socket: Socket, request: Request): Promise<Response> {
    // It takes no turn: it waits for CometBFT, which may be waiting for the app.
    const query = request.query && (await options.answerNodeQuery?.(request.query));
    if (query) return { query };
    const halt = request.finalizeBlock && haltAt(haltPoint, request.finalizeBlock);
    if (halt) throw halt;
    // A request that was waiting when the server closed must not reach the app, whose store closes next.
    const response = await turns.take(() => (socket.writable ? answer(app, database, request) : Response.create()));
    if (response.commit) options.onCommit?.();
    return response;
  }

  /** As CometBFT's own server does, it answers a failure with an exception and hangs up. */
  async function respond(socket: Socket, frames: FrameReader, chunk: Uint8Array): Promise<void> {
    if (!socket.writable) return;
    socket.cork();
    try {
      for (const message of frames.read(chunk)) {
        const response = await responseTo(socket, Request.decode(message));
        if (socket.writable) socket.write(toFrame(Response.encode(response)));
      }
    } catch (error) {
      log(`ABCI request failed: ${messageOf(error)}`);
      options.onFailure?.(error);
      socket.end(toFrame(Response.encode({ exception: { error: messageOf(error) } })));
    }
    socket.uncork();
  }

  const server = createServer({ noDelay: true }, (socket) => {
    const [frames, inOrder] = [new FrameReader(), new Turns()];
    socket.on("data", (chunk) => inOrder.take(() => respond(socket, frames, chunk)));
    socket.on("error", (error) => log(`ABCI connection lost: ${error.message}`));
  });

  const listener = await openListener(server, address, log);
  // Closing takes a turn, so that the request in hand is finished.
  return { address: listener.address, close: () => turns.take(listener.close) };
}
