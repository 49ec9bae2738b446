import { messageOf } from "../../encoding/explained-error.ts";
import type { Context } from "./context.ts";

/** For a block's own work, where a failure would halt the reference's chain: undoes it, and logs why. */
export function skipOnFailure(ctx: Context, what: string, work: () => void): void {
  try {
    ctx.atomically(work);
  } catch (error) {
    ctx.log(`skipped ${what}: ${messageOf(error)}`);
  }
}
