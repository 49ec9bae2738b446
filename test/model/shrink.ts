// From a history that broke a rule to a short trace for `devnet run`.
import { CHAINS, carry, isPossible, type Move, wait } from "./moves.ts";
import { attempt, type Session, type Violation } from "./session.ts";
import { EPOCH_BLOCKS, VALIDATORS } from "./terms.ts";

export interface Failure {
  readonly session: Session;
  readonly violation: Violation;
}

/** Drops ever smaller runs of moves while the same rule still breaks, until no single move can go. */
export async function shrink(failure: Failure): Promise<Failure> {
  const { protocol } = failure.session.model;
  let smallest = failure;
  async function breaks(moves: readonly Move[]): Promise<boolean> {
    const { session, violation } = await attempt(protocol, () => moves);
    if (violation?.rule !== failure.violation.rule) return false;
    smallest = { session, violation };
    return true;
  }

  for (let size = Math.ceil(smallest.session.moves.length / 2); size > 0; ) {
    const before = smallest;
    for (let at = 0; at < smallest.session.moves.length; ) {
      if (!(await breaks(smallest.session.moves.toSpliced(at, size)))) at += size;
    }
    if (size > 1 || smallest === before) size = Math.floor(size / 2);
  }
  return smallest;
}

/** Lets a wrong set travel to its consumer, where a trace can see it. */
async function flush(session: Session): Promise<void> {
  await session.perform(wait(EPOCH_BLOCKS[session.model.protocol]));
  for (const consumer of session.started) {
    if (isPossible(session, { kind: "sendChanges", consumer })) await session.perform(carry("provi", consumer));
  }
}

/** As much of the model's state as a trace can expect. */
function expectations({ model, witness, started }: Session) {
  const byValidator = (read: (name: string) => number) => Object.fromEntries(VALIDATORS.map((v) => [v, read(v)]));
  const settled = started.filter((name) => {
    const { phase, unsent } = model.consumers[name];
    const { sent, received } = witness.traffic[name];
    return phase === "launched" && unsent.length === 0 && received.length === sent.length;
  });
  const consumers = settled.map((name) => [
    name,
    { ValPowers: byValidator((v) => model.consumers[name].members[v] ?? 0) },
  ]);
  return { provi: { ValPowers: byValidator((name) => model.powers[name] ?? 0) }, ...Object.fromEntries(consumers) };
}

/** The steps up to the failure. Unless a step itself failed, they end by expecting the model's validator sets. */
export async function traceOf({ session, violation }: Failure) {
  const trace = { name: violation.rule, chains: CHAINS, steps: session.steps };
  if (violation.isInStep) return trace;
  try {
    await flush(session);
  } catch {
    // The step that could not be played is the trace's last, and fails there too.
    return trace;
  }
  return {
    ...trace,
    steps: [...session.steps, { ActionType: "Advance", Action: { Blocks: 2 }, State: expectations(session) }],
  };
}
