import { ExplainedError } from "../encoding/explained-error.ts";
import { max } from "../encoding/integer.ts";
import { parseDuration, type Time } from "../encoding/time.ts";
import type { Advance, Engine } from "../engine/engine.ts";
import type { AdvanceRequest } from "./devnet.ts";
import { blocksUntilEpoch, type LocalChain } from "./survey.ts";

/** One block, at the given time or as soon after it as the clock allows. */
export const advanceTo = (engine: Engine, time: Time): Advance => ({
  skip: max(0n, time - engine.nextBlockTime),
  blocks: 1,
});

export async function planAdvance(local: LocalChain, request: AdvanceRequest): Promise<Advance> {
  if (!("to" in request)) {
    const { time, blocks } = request;
    if (!Number.isSafeInteger(blocks) || blocks < 0) throw new Error(`cannot make ${blocks} blocks`);
    return { skip: parseDuration(time), blocks };
  }
  if (request.to === "epoch") return { blocks: Number(await blocksUntilEpoch(local)) };
  const next = (await local.engine.upcoming()).find(({ kind }) => request.to === "due" || kind === request.to);
  if (next) return advanceTo(local.engine, next.time);
  if (request.to === "due") throw new Error("nothing is queued for a later time");
  throw new ExplainedError("no consumer is waiting for its spawn time", [
    "A consumer waits once its file gives it a spawn_time that is yet to come.",
    "`icsd devnet status` shows each consumer, and why a launch failed.",
  ]);
}
