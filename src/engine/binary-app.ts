// A Go chain's daemon as the app of the embedded engine. It lives for as long as the chain is open in this process.
import { once } from "node:events";
import { closeSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Application } from "../app/application.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { openLog, readBytes, readTextIfPresent, writeAtomically } from "../home/files.ts";
import { type Home, homeAt } from "../home/home.ts";
import { freePort, LOOPBACK, startChild } from "./child.ts";
import { socketApp } from "./socket-app.ts";

/** An app that keeps its own state, in another process. */
export interface SeparateApp {
  readonly app: Application;
  close(): Promise<void>;
}

const POLL_MS = 20;
const PATIENCE_MS = 60_000;
/** The daemon of a command that was killed takes a moment to let go of its database. */
const ATTEMPTS = 3;
const RETRY_MS = 300;

/** The SDK serves simulations only where gRPC is on. */
const startArguments = (folder: string, port: number): string[] => [
  ...["start", "--home", folder, "--with-comet=false", "--transport=socket", `--address=tcp://${LOOPBACK}:${port}`],
  ...["--grpc.enable=true", `--grpc.address=${LOOPBACK}:0`, "--grpc-web.enable=false", "--api.enable=false"],
  ...["--minimum-gas-prices=0stake", "--log_no_color"],
];

function failureOf(binary: string, logFile: string): Error {
  const lines = (readTextIfPresent(logFile) ?? "").split("\n").filter((line) => line.trim() !== "");
  const cause = lines.find((line) => /^(panic|Error):/.test(line)) ?? lines.at(-1) ?? "it printed nothing";
  return new ExplainedError(`${binary} has stopped: ${cause}`, [`Its log is ${logFile}`]);
}

/** Only an answer shows that it is the daemon. Until that listens, the port is anybody's. */
async function answers(socket: Socket, app: Application): Promise<boolean> {
  try {
    await once(socket, "connect");
    await app.info();
    return true;
  } catch {
    socket.destroy();
    return false;
  }
}

async function launch(binary: string, folder: string, logFile: string): Promise<SeparateApp | undefined> {
  const [port, log] = [await freePort(), openLog(logFile)];
  const child = await startChild([binary, ...startArguments(folder, port)], { logFile: log });
  closeSync(log);
  for (const deadline = performance.now() + PATIENCE_MS; child.isRunning() && performance.now() < deadline; ) {
    const socket = connect(port, LOOPBACK);
    const app = socketApp(socket, () => failureOf(binary, logFile));
    async function close(): Promise<void> {
      socket.destroy();
      await child.stop();
    }
    if (await answers(socket, app)) return { app, close };
    await sleep(POLL_MS);
  }
  await child.stop();
  return undefined;
}

/** The daemon has a home of its own within the chain's, with its state and its log. */
export async function startBinary(binary: string, home: Home): Promise<SeparateApp> {
  const own = homeAt(join(home.data, "app"));
  const logFile = join(own.root, "daemon.log");
  // It reads its chain id there.
  writeAtomically(own.genesis, readBytes(home.genesis));
  for (let attempt = 1; ; attempt++) {
    const started = await launch(binary, own.root, logFile);
    if (started) return started;
    if (attempt === ATTEMPTS) throw failureOf(binary, logFile);
    await sleep(RETRY_MS);
  }
}
