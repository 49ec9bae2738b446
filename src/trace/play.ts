import { requireSound } from "../devnet/check/findings.ts";
import { checkNetwork } from "../devnet/check/index.ts";
import { relay } from "../devnet/time/advance.ts";
import { hintsOf, messageOf } from "../errors/explained-error.ts";
import type { Difference } from "./differences.ts";
import { Stage, type Venue } from "./stage.ts";
import type { Step, Trace } from "./trace.ts";

/** Either the state is not what the step expects, or the step could not be played. */
export type Failure =
  { readonly differences: readonly Difference[] } | { readonly error: string; readonly hints: readonly string[] };

export interface StepResult {
  /** From 1. */
  readonly number: number;
  readonly step: Step;
  readonly milliseconds: number;
  /** What went wrong without failing the step. */
  readonly notes: readonly string[];
  readonly failure: Failure | undefined;
}

/** Gives how the chains then differ from what the step expects. */
export async function playStep(stage: Stage, step: Step): Promise<Difference[]> {
  if (stage.isInterrupted) throw new Error("interrupted");
  await step.perform(stage);
  if (stage.isRelaying) await relay(stage.network);
  return step.compare(stage);
}

async function failureOf(stage: Stage, step: Step, isLast: boolean): Promise<Failure | undefined> {
  try {
    const differences = await playStep(stage, step);
    if (differences.length > 0) return { differences };
    if (isLast) requireSound(await checkNetwork(stage.network));
    return undefined;
  } catch (error) {
    return { error: messageOf(error), hints: hintsOf(error) };
  }
}

export interface Playing extends Venue {
  readonly onStep?: (result: StepResult) => void;
  /** Once this resolves, the step in hand or the next one fails. */
  readonly interrupted?: Promise<void> | undefined;
}

/** Plays on a devnet of its own, up to the first step that fails. The last also fails on a broken invariant. */
export async function playTrace({ cast, steps }: Trace, playing: Playing = {}): Promise<StepResult[]> {
  const { onStep, interrupted, ...venue } = playing;
  const [stage, results] = [new Stage(cast, venue), [] as StepResult[]];
  void interrupted?.then(() => stage.interrupt());
  try {
    for (const step of steps) {
      const start = performance.now();
      const failure = await failureOf(stage, step, step === steps.at(-1));
      const notes = [...stage.notes.splice(0), ...(stage.hasStarted ? stage.network.takeTroubles() : [])];
      const result = { number: results.length + 1, step, milliseconds: performance.now() - start, notes, failure };
      results.push(result);
      onStep?.(result);
      if (failure) break;
    }
    return results;
  } finally {
    await stage.close();
  }
}
