import { type StoreContext, unmetered } from "../../store/collections/map.ts";
import { type Revision, state } from "./state.ts";

export const currentRevision = (ctx: StoreContext): Revision => state.revision.require(unmetered(ctx));

export function advanceRevision(ctx: StoreContext): void {
  const free = unmetered(ctx);
  state.revision.set(free, { number: (state.revision.get(free)?.number ?? 0n) + 1n });
}

/**
 * Remembers what `read` makes of the validators and the parameters until one of them changes. Every call pays the
 * gas of the first, so gas does not depend on what a process happens to remember.
 */
export function perRevision<T>(read: (ctx: StoreContext) => T): (ctx: StoreContext) => T {
  const results = new WeakMap<Revision, { readonly value: T; readonly gas: number }>();
  return (ctx) => {
    const revision = currentRevision(ctx);
    let result = results.get(revision);
    if (!result) {
      const measured = unmetered(ctx);
      result = { value: read(measured), gas: measured.gas.used };
      results.set(revision, result);
    }
    ctx.gas.consume(result.gas, "ReadFlat");
    return result.value;
  };
}
