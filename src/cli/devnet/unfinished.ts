import { existsSync } from "node:fs";
import { hostOf } from "../../home/guests.ts";
import type { Shell } from "../terminal/streams.ts";

/** Where a devnet's process was killed within a step across several chains, finishes it. Otherwise this loads nothing. */
export async function finishDevnetStep(shell: Shell): Promise<void> {
  if (existsSync(hostOf(shell.home).intent)) await (await import("./turn.ts")).withDevnet(shell, async () => {});
}
