const LONGEST_PAUSE_MS = 200;
const LONG_WAIT_MS = 3000;

const listeners = new Set<() => void>();

/** Calls the listener once for each wait of this process that grows long. Returns what ends that. */
export function onLongWait(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Repeats an attempt until it gives something, which is how commands take turns. The system frees a dead holder's
 * lock, so the wait needs no limit.
 */
export async function waitForTurn<T>(attempt: () => Promise<T | undefined>): Promise<T> {
  let longFrom = Date.now() + LONG_WAIT_MS;
  for (let pause = 5; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    const result = await attempt();
    if (result !== undefined) return result;
    if (Date.now() >= longFrom) {
      longFrom = Number.POSITIVE_INFINITY;
      for (const listener of listeners) listener();
    }
    await new Promise((resolve) => setTimeout(resolve, pause * (0.5 + Math.random())));
  }
}
