import { ExplainedError } from "../encoding/explained-error.ts";
import type { Engine } from "../engine/engine.ts";
import type { SnapshotStatus } from "./devnet.ts";
import { positionOf } from "./survey.ts";

const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,39}$/u;

/** Oldest first. */
export const listSnapshots = (engine: Engine): SnapshotStatus[] =>
  engine.options.database.snapshots().map(({ name, note }) => ({ name, ...JSON.parse(note) }));

export function requireSnapshot(engine: Engine, name: string): SnapshotStatus {
  const snapshots = listSnapshots(engine);
  const found = snapshots.find((snapshot) => snapshot.name === name);
  if (found) return found;
  const names = snapshots.map((snapshot) => snapshot.name).join(", ");
  throw new ExplainedError(`there is no snapshot called ${JSON.stringify(name)}`, [
    names ? `There are: ${names}` : "Take one with `icsd devnet snapshot NAME`.",
  ]);
}

export async function takeSnapshot(engine: Engine, name: string): Promise<SnapshotStatus> {
  if (!NAME.test(name)) {
    throw new ExplainedError(`${JSON.stringify(name)} cannot name a snapshot`, [
      "Use up to 40 letters, digits, dots, dashes and underscores.",
    ]);
  }
  const position = positionOf(engine);
  await engine.takeSnapshot({ name, note: JSON.stringify(position) });
  return { name, ...position };
}
