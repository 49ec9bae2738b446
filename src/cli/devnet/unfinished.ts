import { existsSync } from "node:fs";
import { hostOf } from "../../home/guests.ts";
import type { Context } from "../framework/context.ts";

/**
 * Finishes a step across several chains that a killed process left, and crosses the time for which those chains stood
 * idle. On a home with one chain, this loads nothing.
 */
export async function finishDevnetStep(context: Context): Promise<void> {
  const host = hostOf(context.home);
  const isIdle = async () =>
    existsSync(host.guests) && (await import("../../engine/upkeep-note.ts")).isUpkeepDue(host, context.env);
  if (existsSync(host.intent) || (await isIdle()))
    await (await import("./turn.ts")).withDevnet(context, async () => {});
}
