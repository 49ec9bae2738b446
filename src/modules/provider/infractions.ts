import { InfractionParameters, type SlashJailParameters } from "#proto/ccv/provider";
import { equalBytes } from "../../encoding/bytes.ts";
import { Dec } from "../../encoding/dec.ts";
import { MAX_INT64 } from "../../encoding/integer.ts";
import type { Duration } from "../../encoding/time.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { ProviderContext } from "./context.ts";
import { isPrelaunch, phaseOf } from "./phases.ts";
import { state } from "./state.ts";
import { enqueue, queuedTime, takeDue, withdraw } from "./time-queue.ts";

/** Double signing costs what it does on the provider. Downtime cannot be proved, so it costs no stake. */
export const infractionDefaults = (doubleSignFraction: Dec, downtimeJail: Duration): InfractionParameters => ({
  doubleSign: { slashFraction: doubleSignFraction, jailDuration: MAX_INT64, tombstone: true },
  downtime: { slashFraction: Dec.ZERO, jailDuration: downtimeJail, tombstone: false },
});

export const defaultInfractionParameters = ({ conduct }: ProviderContext): InfractionParameters =>
  infractionDefaults(conduct.doubleSignSlashFraction(), conduct.downtimeJailDuration());

export const amended = (base: InfractionParameters, changes: InfractionParameters = {}): InfractionParameters => ({
  doubleSign: changes.doubleSign ?? base.doubleSign,
  downtime: changes.downtime ?? base.downtime,
});

export function penaltyFor(
  ctx: ProviderContext,
  id: ConsumerId,
  kind: keyof InfractionParameters,
): SlashJailParameters {
  const penalty = state.infractionParameters.get(ctx, id)?.[kind];
  if (!penalty) throw new Error(`failed to retrieve infraction parameters for consumer id (${id})`);
  return penalty;
}

/**
 * On a running chain a change waits an unbonding period, so that validators who do not accept it can leave first. It
 * replaces any change that is waiting.
 */
export function changeInfractionParameters(ctx: ProviderContext, id: ConsumerId, changes: InfractionParameters): void {
  const next = amended(state.infractionParameters.require(ctx, id), changes);
  if (isPrelaunch(phaseOf(ctx, id))) {
    state.infractionParameters.set(ctx, id, next);
    return;
  }
  cancelInfractionUpdate(ctx, id);
  const current = state.infractionParameters.require(ctx, id);
  if (equalBytes(InfractionParameters.encode(current), InfractionParameters.encode(next))) return;
  state.queuedInfractionParameters.set(ctx, id, next);
  enqueue(ctx, state.infractionQueue, ctx.block.time + ctx.validators.unbondingTime(), id);
}

export function cancelInfractionUpdate(ctx: ProviderContext, id: ConsumerId): void {
  if (!state.queuedInfractionParameters.has(ctx, id)) return;
  state.queuedInfractionParameters.delete(ctx, id);
  const time = queuedTime(ctx, state.infractionQueue, id);
  if (time === undefined) return;
  withdraw(ctx, state.infractionQueue, time, id);
  state.infractionQueue.reread(ctx, time);
}

export function applyDueInfractionUpdates(ctx: ProviderContext): void {
  for (const id of takeDue(ctx, state.infractionQueue, ctx.block.time)) {
    skipOnFailure(ctx, `the new infraction parameters of consumer ${id}`, () => {
      state.infractionParameters.set(ctx, id, state.queuedInfractionParameters.require(ctx, id));
      state.queuedInfractionParameters.delete(ctx, id);
    });
  }
}
