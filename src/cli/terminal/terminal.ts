import { fstatSync, writeSync } from "node:fs";
import type { Readable } from "node:stream";
import type { Environment } from "../../home/settings.ts";

export interface Output {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** All that a command takes from its process. It is passed in, so that tests can run commands in their own. */
export interface Terminal {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Environment;
  readonly cwd: string;
  /** The file that Node ran as icsd, which a thread can run again. Absent where another program runs the commands. */
  readonly script?: string | undefined;
  /** Whether stdout and stderr are one pipe or file, as under `2>&1`. */
  outputsAreMerged(): boolean;
  /** Resolves at SIGINT or SIGTERM. Until it is called, those end the process at once. */
  untilInterrupted(): Promise<void>;
}

/** A reader such as `head` may leave early. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
}

/**
 * Node's stream for a pipe loads its networking code, which takes longer than most queries. So a pipe or a file is
 * written directly, until it would block or fails, and through the stream from then on.
 */
function standardOutput(descriptor: number, open: () => NodeJS.WriteStream): Output {
  if (fstatSync(descriptor).isCharacterDevice()) return open();
  let stream: NodeJS.WriteStream | undefined;
  return {
    write(text) {
      let rest = Buffer.from(text);
      try {
        while (!stream && rest.length > 0) rest = rest.subarray(writeSync(descriptor, rest));
      } catch {
        stream = open().on("error", ignoreClosedPipe);
      }
      if (rest.length > 0) stream?.write(rest);
    },
  };
}

/** The real process. Node builds a standard stream at first use, so each is reached through a getter. */
export function processTerminal(): Terminal {
  const outputs: { stdout?: Output; stderr?: Output } = {};
  return {
    get stdin() {
      return process.stdin;
    },
    get stdout() {
      outputs.stdout ??= standardOutput(1, () => process.stdout);
      return outputs.stdout;
    },
    get stderr() {
      outputs.stderr ??= standardOutput(2, () => process.stderr);
      return outputs.stderr;
    },
    env: process.env,
    cwd: process.cwd(),
    script: process.argv[1],
    outputsAreMerged() {
      const [stdout, stderr] = [fstatSync(1), fstatSync(2)];
      return !stdout.isCharacterDevice() && stdout.dev === stderr.dev && stdout.ino === stderr.ino;
    },
    untilInterrupted: () =>
      new Promise((resolve) => {
        process.once("SIGINT", () => resolve()).once("SIGTERM", () => resolve());
      }),
  };
}
