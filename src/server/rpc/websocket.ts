import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { Json } from "../../encoding/json/value.ts";
import { Turns } from "../../engine/turns.ts";
import { MEBIBYTE } from "../../home/files.ts";
import { type Caller, callerOf } from "../caller.ts";
import type { ServedChain } from "../served-chain.ts";
import { text } from "./parameters.ts";
import { answerBody, method, type RpcMethods } from "./protocol.ts";
import { type Subscriber, Subscriptions } from "./subscriptions.ts";

/** A client that lets this much pile up unread is cut off, so that it cannot fill the node's memory. */
const MAX_UNREAD_BYTES = 32 * MEBIBYTE;
/** Clients in Go hang up on a server that has been silent for 30 seconds. */
const PING_INTERVAL_MS = 27_000;

export type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

function subscriptionMethods(subscriptions: Subscriptions, subscriber: Subscriber) {
  function remove(query?: string) {
    if (!subscriptions.remove(subscriber, query)) throw new Error("subscription not found");
    return {};
  }
  return Object.entries({
    subscribe: method({ query: text }, ({ query }, { id }) => {
      subscriptions.add(subscriber, query, id);
      return {};
    }),
    unsubscribe: method({ query: text }, ({ query }) => remove(query)),
    unsubscribe_all: method({}, () => remove()),
  });
}

/** Turns connections into WebSockets that answer every method, and those of subscriptions. */
export function webSocketUpgrade(served: ServedChain, common: RpcMethods): Upgrade {
  const { rpc } = served.settings;
  const subscriptions = new Subscriptions(served);
  const server = new WebSocketServer({ noServer: true, path: "/websocket", maxPayload: rpc.maxBodyBytes });

  function cutOff(socket: WebSocket): void {
    served.log(`Cut off a WebSocket client that left more than ${MAX_UNREAD_BYTES / MEBIBYTE} MiB unread`);
    socket.terminate();
  }

  function converse(socket: WebSocket, caller: Caller): void {
    function send(message: Json): void {
      if (socket.readyState !== socket.OPEN) return;
      if (socket.bufferedAmount > MAX_UNREAD_BYTES) cutOff(socket);
      else socket.send(stringifyJson(message));
    }
    const methods = new Map([...common, ...subscriptionMethods(subscriptions, send)]);
    const turns = new Turns();
    const pings = setInterval(() => socket.ping(), PING_INTERVAL_MS);
    socket.on("message", (data) => {
      // Nothing more is read until this is answered, so requests cannot pile up either.
      socket.pause();
      turns.take(async () => {
        const { reply } = await answerBody(methods, String(data), caller, rpc.maxBatchLength);
        if (reply) send(reply);
        socket.resume();
      });
    });
    // The library has already closed the connection, with a code that says why.
    socket.on("error", () => {});
    socket.on("close", () => {
      clearInterval(pings);
      turns.take(() => subscriptions.remove(send));
    });
  }

  return (request, socket, head) =>
    server.handleUpgrade(request, socket, head, (upgraded) => converse(upgraded, callerOf(request, rpc)));
}
