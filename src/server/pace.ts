import { LONGEST_TIMER_MS } from "../encoding/time.ts";
import { messageOf } from "../errors/explained-error.ts";

/** Even at `timeout_commit = "0s"`, requests need some of the processor. */
const SHORTEST_PAUSE_MS = 10;

/** Makes blocks with a pause between them. It logs once why it cannot, and keeps trying. Returns what stops it. */
export function keepPace(
  pauseMs: number,
  makeBlock: () => Promise<unknown>,
  log: (message: string) => void,
): () => void {
  let trouble: string | undefined;
  let isStopped = false;

  async function step(): Promise<void> {
    const outcome = await makeBlock().then(() => undefined, messageOf);
    if (isStopped) return;
    if (outcome !== trouble) log(outcome === undefined ? "Making blocks again" : `Making no blocks: ${outcome}`);
    trouble = outcome;
    timer.refresh();
  }

  const timer = setTimeout(step, Math.min(Math.max(pauseMs, SHORTEST_PAUSE_MS), LONGEST_TIMER_MS));
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
