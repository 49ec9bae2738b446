import { messageOf } from "../../errors/explained-error.ts";
import { OutOfGas } from "../../store/collections/gas.ts";
import type { Context } from "./context.ts";

/** For work whose failure must not stop what surrounds it: undoes it, and logs why. Says whether it was done. */
export function skipOnFailure(ctx: Context, what: string, work: () => void): boolean {
  try {
    ctx.atomically(work);
    return true;
  } catch (error) {
    if (error instanceof OutOfGas) throw error;
    ctx.log(`skipped ${what}: ${messageOf(error)}`);
    return false;
  }
}
