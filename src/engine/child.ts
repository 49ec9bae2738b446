// Another program that runs for as long as this process wants it, and never longer than this process lives.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import type { Readable } from "node:stream";
import type { Environment } from "../home/settings.ts";

export interface Child {
  /** Both of its streams, unless they go to a file. */
  readonly output: Readable | null;
  /** As a shell gives it: 128 and more for a signal. Its output has been read by then. */
  readonly exitStatus: Promise<number>;
  isRunning(): boolean;
  /** Asks it to end, and kills it if it does not. */
  stop(): Promise<void>;
}

export const LOOPBACK = "127.0.0.1";
const GRACE_MS = 10_000;

/**
 * Runs its arguments. A line on its standard input sends them SIGTERM, and the end of that input SIGKILL. The system
 * ends the input however this process dies, on macOS as on Linux.
 */
const WATCHDOG = `exec 3<&0
"$@" 2>&1 3<&- & child=$!
(read _ <&3 && kill $child && read _ <&3; kill -9 $child) >/dev/null 2>&1 & watcher=$!
wait $child; status=$?; kill $watcher; wait; exit $status`;

export async function startChild(
  command: readonly string[],
  { logFile, env }: { logFile?: number; env?: Environment },
): Promise<Child> {
  // In a group of its own, so that Ctrl-C reaches only this process, which stops the two in order.
  const shell = spawn("/bin/sh", ["-c", WATCHDOG, "sh", ...command], {
    stdio: ["pipe", logFile ?? "pipe", logFile ?? "ignore"],
    detached: true,
    env,
  });
  await once(shell, "spawn");
  // It may have ended just before it is asked to.
  shell.stdin?.on("error", () => {});
  const exitStatus = once(shell, "close").then(([status]): number => status ?? 128);
  async function stop(): Promise<void> {
    shell.stdin?.write("\n");
    const deadline = setTimeout(() => shell.stdin?.destroy(), GRACE_MS);
    await exitStatus;
    clearTimeout(deadline);
  }
  return {
    output: shell.stdout,
    exitStatus,
    isRunning: () => shell.exitCode === null && shell.signalCode === null,
    stop,
  };
}

/** For a child that cannot say which port the system gave it. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const address = server.address();
  await once(server.close(), "close");
  return typeof address === "object" && address ? address.port : 0;
}
