// For tests that run other programs' nodes on loopback.
import assert from "node:assert/strict";
import type { ChildProcess } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

export const PATIENCE_MS = 120_000;

/** The first of a hundred ports, below those that the system hands out. */
export const somePorts = (): number => randomInt(120, 260) * 100;

/** The first truthy answer. A failure counts as "not yet", until the time is up. */
export async function eventually<T>(what: string, ask: () => Promise<T> | T): Promise<T> {
  let failure = "";
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      failure = `: ${error}`;
    }
  }
  assert.fail(`gave up waiting for ${what}${failure}`);
}

export async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, "exit");
}
