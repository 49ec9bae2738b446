// The commands' side of src/server/command-port.ts.
import { realpathSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import type { Json } from "../encoding/json/value.ts";
import { type Duration, parseTime } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { Home } from "../home/home.ts";
import type { Greeting, OperationLine } from "../node/command-port.ts";
import type { Node } from "../node/node.ts";
import { openRpcNode } from "./rpc/node.ts";

/** The `icsd start` that is serving a home. */
export interface ServedHome {
  /** `timeout` bounds each request, but not the wait for a turn. */
  openNode(timeout: Duration): Promise<Node>;
  /** Runs one of the server's operations, for as long as it takes. */
  operate(name: string, input?: Json, onProgress?: (...progress: number[]) => void): Promise<Json>;
}

const GREETING_TIMEOUT_MS = 5000;

/** A GET, or with a body a POST, on a connection of its own. */
function ask(url: string, body?: string, signal?: AbortSignal): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const method = body === undefined ? "GET" : "POST";
    request(url, { method, agent: false, signal }, resolve).on("error", reject).end(body);
  });
}

const serverGone = (cause?: unknown): Error =>
  new ExplainedError(
    "`icsd start` stopped before it had answered",
    ["What it had finished is kept. `icsd devnet status` shows where the chain is."],
    { cause },
  );

const post = (url: string, input: Json): Promise<IncomingMessage> =>
  ask(url, JSON.stringify(input)).catch((cause) => Promise.reject(serverGone(cause)));

async function operate(url: string, input: Json, onProgress?: (...progress: number[]) => void): Promise<Json> {
  const response = await post(url, input);
  let last: OperationLine | undefined;
  try {
    for await (const text of createInterface({ input: response })) {
      last = JSON.parse(text);
      if (last && "progress" in last) onProgress?.(...last.progress);
    }
  } catch (cause) {
    throw serverGone(cause);
  }
  if (last && "result" in last) return last.result;
  throw last && "error" in last ? new ExplainedError(last.error, last.hints) : serverGone();
}

async function openNode(commandPort: string, greeting: Greeting, timeout: Duration): Promise<Node> {
  const node = await openRpcNode(commandPort, timeout);
  let turn: Promise<IncomingMessage> | undefined;
  async function endTurn(): Promise<void> {
    const held = turn;
    turn = undefined;
    (await held?.catch(() => undefined))?.destroy();
  }
  return {
    ...node,
    nextBlockTime: () => parseTime(greeting.next_block_time),
    async takeTurn() {
      turn ??= post(`${commandPort}/turn`, null);
      await turn;
    },
    // A home's own chain gives its verdict in any mode.
    broadcast: (tx) => node.broadcast(tx).finally(endTurn),
    close: () => endTurn().then(node.close),
  };
}

/** `undefined` unless what answers there is this very home's server. Nothing but the question is sent to any other. */
export async function reachServer(home: Home, commandPort: string): Promise<ServedHome | undefined> {
  const asked = ask(commandPort, undefined, AbortSignal.timeout(GREETING_TIMEOUT_MS));
  // Whatever came is trusted no further than the comparison below.
  const greeting = (await asked.then(json).catch(() => undefined)) as Greeting | undefined;
  if (greeting?.home !== realpathSync(home.root)) return undefined;
  return {
    openNode: (timeout) => openNode(commandPort, greeting, timeout),
    operate: (name, input = null, onProgress) => operate(`${commandPort}/operations/${name}`, input, onProgress),
  };
}

/** As with a Go daemon, commands go to the node's public port, and take no turns. */
export const servedByCometBft = (home: Home, rpc: string): ServedHome => ({
  openNode: (timeout) => openRpcNode(rpc, timeout),
  async operate() {
    throw new ExplainedError(`the chain of ${home.root} runs under CometBFT, and cannot be steered`, [
      "`devnet` commands need icsd's own engine. `icsd devnet init` makes a home that has it.",
    ]);
  },
});
