import { ValidatorSetChangePackets } from "#proto/ccv/provider";
import type { ValidatorSetChangePacketData } from "#proto/ccv/shared";
import { concatBytes, NO_BYTES } from "../../encoding/bytes.ts";
import { messageOf } from "../../errors/explained-error.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { encodeValidatorSetChange } from "../ccv/packets.ts";
import { skipOnFailure } from "../framework/skip.ts";
import { clientErrors } from "../ibc/errors.ts";
import { timeoutAt } from "../ibc/timeout.ts";
import { updateConsumerSet } from "./consumer-set.ts";
import type { ProviderContext } from "./context.ts";
import { localChannel } from "./link.ts";
import { launchedConsumers } from "./phases.ts";
import { readRoster } from "./roster.ts";
import { state } from "./state.ts";
import type { Roster } from "./validators.ts";

/** Zero in the block that ends an epoch. */
export function blocksUntilNextEpoch(ctx: ProviderContext): bigint {
  const blocksPerEpoch = ctx.protocol.epochLength();
  return (blocksPerEpoch - (ctx.block.height % blocksPerEpoch)) % blocksPerEpoch;
}

/** Consumers learn of changes only here, so that many changes cost a relayer one packet. */
export function endEpoch(ctx: ProviderContext): void {
  const updateId = state.updateId.next(ctx);
  const consumers = launchedConsumers(ctx);
  const roster = readRoster(ctx);
  for (const id of consumers) {
    skipOnFailure(ctx, `the new validator set of consumer ${id}`, () => queueChange(ctx, id, roster, updateId));
  }
  for (const id of consumers) sendPendingChanges(ctx, id);
}

function queueChange(ctx: ProviderContext, id: ConsumerId, roster: Roster, valsetUpdateId: bigint): void {
  const validatorUpdates = updateConsumerSet(ctx, id, roster);
  if (validatorUpdates.length === 0 && !ctx.protocol.needsUpdate(id, valsetUpdateId)) return;
  const slashAcks = state.slashAcks.get(ctx, id)?.addresses ?? [];
  if (slashAcks.length > 0) state.slashAcks.delete(ctx, id);
  appendPendingChanges(ctx, id, [{ validatorUpdates, valsetUpdateId, slashAcks }]);
}

export const pendingChanges = (ctx: ProviderContext, id: ConsumerId): readonly ValidatorSetChangePacketData[] =>
  ValidatorSetChangePackets.decode(state.pendingChanges.get(ctx, id) ?? NO_BYTES).list;

/** Two encoded lists, end to end, are one. So a queue that has waited long for its channel is never decoded to grow. */
export function appendPendingChanges(
  ctx: ProviderContext,
  id: ConsumerId,
  list: readonly ValidatorSetChangePacketData[],
): void {
  const waiting = state.pendingChanges.get(ctx, id) ?? NO_BYTES;
  state.pendingChanges.set(ctx, id, concatBytes(waiting, ValidatorSetChangePackets.encode({ list })));
}

/**
 * Changes wait while there is no channel here, and while its client has expired, which governance can mend. Any other
 * failure would leave the consumer with a gap, and stops it.
 */
function sendPendingChanges(ctx: ProviderContext, id: ConsumerId): void {
  const channel = localChannel(ctx, id);
  if (!channel) return;
  const timeout = timeoutAt(ctx.block.time + state.params.require(ctx).ccvTimeoutPeriod);
  try {
    for (const change of pendingChanges(ctx, id)) {
      ctx.ibc.sendPacket(channel, timeout, encodeValidatorSetChange(change));
      ctx.protocol.afterUpdateSent(id, change.valsetUpdateId);
    }
    state.pendingChanges.delete(ctx, id);
  } catch (error) {
    ctx.log(`could not send validator changes to consumer ${id}: ${messageOf(error)}`);
    if (!clientErrors.notActive.is(error)) ctx.protocol.stop(id);
  }
}
