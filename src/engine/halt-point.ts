import { SECOND, type Time } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";

/** Where a node's owner wants its chain to stop: `halt-height` and `halt-time`. 0 is never. */
export interface HaltPoint {
  readonly height: bigint;
  readonly unixSeconds: bigint;
}

/** Why a block must not be made, if it must not. As in the SDK, the block at the halt height is the first refused. */
export function haltAt(point: HaltPoint | undefined, block: { height: bigint; time: Time }): Error | undefined {
  const { height = 0n, unixSeconds = 0n } = point ?? {};
  const isReached = (height > 0n && block.height >= height) || (unixSeconds > 0n && block.time >= unixSeconds * SECOND);
  if (!isReached) return undefined;
  return new ExplainedError(`halt per configuration height ${height} time ${unixSeconds}`, [
    "To go on, leave out --halt-height and --halt-time, and set both to 0 in app.toml.",
  ]);
}
