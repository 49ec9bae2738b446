import { existsSync } from "node:fs";
import { hostOf } from "../../home/guests.ts";
import type { Context } from "../framework/context.ts";

/** Where a devnet's process was killed within a step across several chains, finishes it. Otherwise this loads nothing. */
export async function finishDevnetStep(context: Context): Promise<void> {
  if (existsSync(hostOf(context.home).intent)) await (await import("./turn.ts")).withDevnet(context, async () => {});
}
