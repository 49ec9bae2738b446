import { GasMeter } from "../../store/collections/gas.ts";
import { type StoreContext, unmetered } from "../../store/collections/map.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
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
export function perRevision<T, Key = void>(
  read: (ctx: StoreContext, key: Key) => T,
): (ctx: StoreContext, key: Key) => T {
  const resultsAt = memoizeWeakly((_: Revision) => new Map<Key, { readonly value: T; readonly gas: number }>());
  return (ctx, key) => {
    const results = resultsAt(currentRevision(ctx));
    let result = results.get(key);
    if (!result) {
      const measured = { draft: ctx.draft, gas: new GasMeter() };
      result = { value: read(measured, key), gas: measured.gas.used };
      // Anyone can ask for what is not there, without end.
      if (result.value !== undefined) results.set(key, result);
    }
    ctx.gas.consume(result.gas, "ReadFlat");
    return result.value;
  };
}
