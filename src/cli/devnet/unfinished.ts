import { existsSync } from "node:fs";
import { hostOf } from "../../home/guests.ts";
import type { Shell } from "../shell.ts";

/** Where a devnet's process was killed within a step across several chains, finishes it. Otherwise this loads nothing. */
export async function finishDevnetStep({ home, terminal }: Shell): Promise<void> {
  if (!existsSync(hostOf(home).intent)) return;
  const { openDevnet } = await import("../../devnet/open.ts");
  await (await openDevnet(home, terminal.env)).close();
}
