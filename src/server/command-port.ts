// The way in for the commands of a served home: a loopback port of its own, behind a secret that only the home's
// owner can read. So they reach their chain wherever its public ports are, and are not held to those ports' limits.

import { randomBytes } from "node:crypto";
import { realpathSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { finished } from "node:stream/promises";
import { formatTime } from "../encoding/time.ts";
import { Turns } from "../engine/turns.ts";
import { hintsOf, messageOf } from "../errors/explained-error.ts";
import type { Greeting, OperationLine } from "../node/command-port.ts";
import { callerOf, requireLocal } from "./caller.ts";
import { httpServer, readBody, sendJson, sendText, targetOf } from "./http.ts";
import { type Listener, openListener } from "./listen.ts";
import { rpcMethods } from "./rpc/methods.ts";
import { answerBody } from "./rpc/protocol.ts";
import type { ServedChain } from "./served-chain.ts";

const LIMITS = {
  address: "tcp://127.0.0.1:0",
  origins: [],
  maxConnections: 0,
  maxHeaderBytes: 2 ** 16,
  maxBodyBytes: 2 ** 25,
  readTimeoutMs: 0,
};

/** A command that was suspended between reading its sequence and sending keeps the others waiting only so long. */
const LONGEST_TURN_MS = 30_000;

/** The turn is the caller's from the reply's first line until it hangs up. */
async function lendTurn(response: ServerResponse): Promise<void> {
  if (response.destroyed) return;
  response.write("{}\n");
  await finished(response, { signal: AbortSignal.timeout(LONGEST_TURN_MS) }).catch(() => response.end());
}

async function runOperation(operations: object, name: string, body: string, response: ServerResponse): Promise<void> {
  const send = (line: OperationLine) => response.write(`${JSON.stringify(line)}\n`);
  function requireCaller(): void {
    if (response.destroyed) throw new Error("the command was interrupted");
  }
  try {
    const operation = Object.hasOwn(operations, name) ? Reflect.get(operations, name) : undefined;
    if (typeof operation !== "function") throw new Error(`the running \`icsd start\` has no operation ${name}`);
    requireCaller();
    const result = await operation(JSON.parse(body), (...progress: number[]) => {
      requireCaller();
      send({ progress });
    });
    send({ result: result ?? null });
  } catch (error) {
    send({ error: messageOf(error), hints: hintsOf(error) });
  }
  response.end();
}

/**
 * Its address is the secret URL. Each of `operations` takes JSON and a function to tell of progress, and gives JSON.
 * They, and commands that sign, take turns as they do on a home that nobody serves.
 */
export async function openCommandPort(served: ServedChain, root: string, operations: object): Promise<Listener> {
  const [secret, home] = [randomBytes(16).toString("hex"), realpathSync(root)];
  const [methods, turns] = [rpcMethods(served), new Turns()];

  const server = httpServer(LIMITS, async (request, response) => {
    const [[path], caller] = [targetOf(request), callerOf(request, LIMITS)];
    const [, given, room, name = ""] = path.split("/");
    if (given !== secret) return sendText(response, 404, "404 page not found");
    requireLocal(caller, "this port");
    if (request.method === "GET") {
      await served.wake();
      const greeting: Greeting = { home, next_block_time: formatTime(served.engine.nextBlockTime) };
      return sendJson(response, 200, greeting);
    }
    const body = await readBody(request, LIMITS.maxBodyBytes);
    if (room === "turn") return turns.take(() => lendTurn(response));
    if (room === "operations") return turns.take(() => runOperation(operations, name, body, response));
    const { status, reply = null } = await answerBody(methods, body, { ...caller, wantsHints: true }, 0);
    sendJson(response, status, reply);
  });

  const { address, close } = await openListener(server, LIMITS.address, served.log);
  return { address: `${address.replace("tcp:", "http:")}/${secret}`, close };
}
