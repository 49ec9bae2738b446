// Random histories. The same seed gives the same history on any machine.
import { createHash } from "node:crypto";
import { isPossible, type Move } from "./moves.ts";
import type { Session } from "./session.ts";
import { ANCHOR, ANCHOR_KEYS, CONSUMERS, HOUR, SHARED_KEYS, TOKENS_PER_POWER, VALIDATORS } from "./terms.ts";

type Pick = <T>(choices: readonly T[]) => T;

/** How often each kind of move is drawn, where it is possible. */
const WEIGHTS = {
  partial: { optIn: 9, optOut: 7, topN: 3, stop: 1, sendChanges: 9, sendReports: 8, connect: 6, skip: 4 },
  classic: { optIn: 1, optOut: 1, topN: 0, stop: 1, sendChanges: 18, sendReports: 18, connect: 12, skip: 9 },
  both: { delegate: 7, undelegate: 7, assign: 18, launch: 6, downtime: 7, unjail: 4, wait: 3, approach: 2 },
};

const OTHERS = VALIDATORS.filter((name) => name !== ANCHOR);
/** Half a unit of power may leave every power as it was. */
const AMOUNTS = [0.5, 0.5, 1, 1, 2, 5].map((power) => power * TOKENS_PER_POWER);
const TOP_NS = [0, 50, 50, 55, 67, 80, 100];

function picker(seed: number): Pick {
  let draws = 0;
  return (choices) =>
    choices[createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32BE() % choices.length];
}

function draw(kind: Move["kind"], pick: Pick, { model }: Session): Move {
  // Most moves go to a consumer that runs.
  const [consumer, validator] = [pick([...CONSUMERS, ...model.launched(), ...model.launched()]), pick(VALIDATORS)];
  const keyHolders = [...model.consumers[consumer].assigned.keys()];
  switch (kind) {
    case "delegate":
    case "undelegate":
      return { kind, validator, tokens: pick(AMOUNTS) };
    case "assign": {
      // One who has a key is likelier to change it, since replacing is where the rules are.
      const assigner = pick([validator, ...keyHolders]);
      const pool = assigner === ANCHOR ? ANCHOR_KEYS : SHARED_KEYS;
      return { kind, consumer, validator: assigner, key: pick([...pool, ...pool, assigner, pick(VALIDATORS)]) };
    }
    case "optIn":
    case "optOut":
      return { kind, consumer, validator: pick(OTHERS) };
    case "downtime":
      return { kind, consumer, validator: pick([pick(OTHERS), ...keyHolders.filter((name) => name !== ANCHOR)]) };
    case "unjail":
      return { kind, validator: pick([...model.jailed, validator]) };
    case "launch":
    case "topN":
      return { kind, consumer, topN: model.protocol === "classic" ? 0 : pick(TOP_NS) };
    case "wait":
      return { kind, blocks: pick([1, 2, 3]) };
    case "skip":
      return { kind, seconds: pick([HOUR / 2, HOUR, 2 * HOUR]) };
    case "approach":
      return { kind };
    default:
      return { kind, consumer };
  }
}

/** Each move is drawn once the last has been played, from those that are possible by then. */
export function* history(session: Session, seed: number, length: number): Generator<Move> {
  const pick = picker(seed);
  const weights = Object.entries({ ...WEIGHTS.both, ...WEIGHTS[session.model.protocol] });
  const kinds = weights.flatMap(([kind, weight]) => Array(weight).fill(kind));
  const isOver = () => Object.values(session.model.consumers).every(({ phase }) => phase === "deleted");
  while (session.moves.length < length && !isOver()) {
    const move = draw(pick(kinds), pick, session);
    // An early stop would leave little to happen.
    const isPremature = move.kind === "stop" && session.moves.length < length / 3;
    if (!isPremature && isPossible(session, move)) yield move;
  }
}
