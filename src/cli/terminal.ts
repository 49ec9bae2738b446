import { fstatSync } from "node:fs";
import type { Readable } from "node:stream";

export interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** All that a command takes from its process. It is passed in, so that tests can run commands in their own. */
export interface Terminal {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly cwd: string;
  /** Whether stdout and stderr are one pipe or file, as under `2>&1`. */
  outputsAreMerged(): boolean;
  /** Resolves at SIGINT or SIGTERM. Until it is called, those end the process at once. */
  untilInterrupted(): Promise<void>;
}

/** The real process. Node builds a standard stream at first use, so each is reached through a getter. */
export function processTerminal(): Terminal {
  return {
    get stdin() {
      return process.stdin;
    },
    get stdout() {
      return process.stdout;
    },
    get stderr() {
      return process.stderr;
    },
    env: process.env,
    cwd: process.cwd(),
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
