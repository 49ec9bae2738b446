// A Go chain's daemon as the app of the embedded engine. It lives for as long as the chain is open in this process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Application } from "../app/application.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { openLog, readBytes, readTextIfPresent, writeAtomically } from "../home/files.ts";
import { type Home, homeAt } from "../home/home.ts";
import { socketApp } from "./socket-app.ts";

/** An app that keeps its own state, in another process. */
export interface SeparateApp {
  readonly app: Application;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const POLL_MS = 20;
const PATIENCE_MS = 60_000;
/** The daemon of a command that was killed takes a moment to let go of its database. */
const ATTEMPTS = 3;
const RETRY_MS = 300;

/** Runs its arguments until its standard input closes, which it does however this process ends. */
const WATCHDOG = 'exec 3<&0; "$@" & daemon=$!; (read _ <&3; kill $daemon) 2>/dev/null & wait $daemon';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const address = server.address();
  await once(server.close(), "close");
  return typeof address === "object" && address ? address.port : 0;
}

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

async function dial(port: number, isRunning: () => boolean): Promise<Socket | undefined> {
  for (const deadline = performance.now() + PATIENCE_MS; isRunning() && performance.now() < deadline; ) {
    const socket = connect(port, LOOPBACK);
    if (await once(socket, "connect").catch(() => false)) return socket;
    await sleep(POLL_MS);
  }
  return undefined;
}

async function launch(binary: string, folder: string, logFile: string): Promise<SeparateApp | undefined> {
  const [port, log] = [await freePort(), openLog(logFile)];
  // In a group of its own, so that Ctrl-C reaches only this process, which then closes it between two blocks.
  const child = spawn("sh", ["-c", WATCHDOG, "sh", binary, ...startArguments(folder, port)], {
    stdio: ["pipe", log, log],
    detached: true,
  });
  closeSync(log);
  await once(child, "spawn");
  const exited = once(child, "exit");
  const socket = await dial(port, () => child.exitCode === null && child.signalCode === null);
  async function close(): Promise<void> {
    socket?.destroy();
    child.stdin?.destroy();
    await exited;
  }
  if (socket) return { app: socketApp(socket, () => failureOf(binary, logFile)), close };
  await close();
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
