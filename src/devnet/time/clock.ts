// Each chain has a clock of its own, which a transaction moves on. The network's time is that of the one furthest ahead.

import { max } from "../../encoding/integer.ts";
import { type Duration, SECOND, type Time } from "../../encoding/time.ts";
import type { Engine } from "../../engine/engine.ts";

/** When the next block of all these chains can be. */
export const commonTime = (engines: readonly Engine[]): Time =>
  engines.map((engine) => engine.nextBlockTime).reduce(max);

/** Skips whatever it takes for the chain's next block to be no earlier. */
export async function skipTo(engine: Engine, time: Time): Promise<void> {
  const skip = time - engine.nextBlockTime;
  if (skip > 0n) await engine.advance({ skip, blocks: 0, durable: false });
}

export async function alignClocks(engines: readonly Engine[]): Promise<void> {
  const time = commonTime(engines);
  for (const engine of engines) {
    // The wall clock moves between two readings, and that is no reason to skip.
    const slack = "step" in engine.options.clock ? 0n : SECOND;
    if (engine.nextBlockTime + slack < time) await skipTo(engine, time);
  }
}

export interface Plan {
  /** Skipped before the first block. */
  readonly skip: Duration;
  readonly blocks: number;
}

/** One block, at the given time or as soon after it as the clock allows. */
export const planTo = (engine: Engine, time: Time): Plan => ({ skip: max(0n, time - engine.nextBlockTime), blocks: 1 });

export const blockAt = (engine: Engine, time: Time): Promise<void> =>
  engine.advance({ ...planTo(engine, time), durable: false });
