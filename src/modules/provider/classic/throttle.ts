// A downtime request waits here for the slash meter. A report of maturity waits behind its consumer's earlier requests,
// or stake could finish unbonding, and a key be forgotten, ahead of a charge that names them.
import { type ConsumerPacketData, ConsumerPacketDataType, type SlashPacketData } from "#proto/ccv/shared";
import { Infraction } from "#proto/cosmos/staking";
import type { Packet } from "#proto/ibc/channel";
import type { QueuedPacket } from "#proto/icsd/classic-genesis";
import { Panic } from "../../../errors/chain-error.ts";
import { asConsumerId, type ConsumerId } from "../../ccv/identifiers.ts";
import { PacketResult } from "../../ccv/packets.ts";
import { skipOnFailure } from "../../framework/skip.ts";
import { readCharge, settleDowntime } from "../downtime.ts";
import { senderOf, slashRequestOf } from "../port.ts";
import { chainIdOf } from "../registry.ts";
import { state as provider } from "../state.ts";
import type { ClassicContext } from "./context.ts";
import { releaseHolds } from "./holds.ts";
import { state } from "./state.ts";

export const queueSize = (ctx: ClassicContext, id: ConsumerId): bigint => state.chainQueueSize.get(ctx, id) ?? 0n;

function resize(ctx: ClassicContext, id: ConsumerId, change: bigint): void {
  const size = queueSize(ctx, id) + change;
  if (size > 0n) state.chainQueueSize.set(ctx, id, size);
  else state.chainQueueSize.delete(ctx, id);
}

export function enqueue(ctx: ClassicContext, packet: QueuedPacket): void {
  const id = asConsumerId(packet.consumerId);
  state.chainQueue.set(ctx, [id, packet.sequence], packet);
  if (packet.data.slashPacketData) state.globalQueue.add(ctx, [packet.receiveTime, packet.sequence, id]);
  resize(ctx, id, 1n);
}

export function dequeue(ctx: ClassicContext, packet: QueuedPacket): void {
  const id = asConsumerId(packet.consumerId);
  state.chainQueue.delete(ctx, [id, packet.sequence]);
  if (packet.data.slashPacketData) state.globalQueue.delete(ctx, [packet.receiveTime, packet.sequence, id]);
  resize(ctx, id, -1n);
}

/** A full queue fails the relayer's transaction. An error acknowledgement would end the channel. */
function admit(ctx: ClassicContext, id: ConsumerId, { sequence }: Packet, data: ConsumerPacketData): void {
  const size = queueSize(ctx, id) + 1n;
  if (size >= state.params.require(ctx).maxThrottledPackets) {
    throw new Panic(`throttled packet data queue for chain ${chainIdOf(ctx, id)} is too large: ${size}`);
  }
  enqueue(ctx, { consumerId: id, sequence, receiveTime: ctx.block.time, data });
}

/** A consumer's word is not enough to slash stake, so a double sign is only logged, for governance to act on. */
function receiveRequest(ctx: ClassicContext, packet: Packet, data: ConsumerPacketData): void {
  const request = slashRequestOf(data);
  const id = senderOf(ctx, packet, "SlashPacket");
  const { address } = readCharge(ctx, id, request);
  if (request.infraction === Infraction.DOUBLE_SIGN) provider.accused.add(ctx, address);
  else admit(ctx, id, packet, data);
}

export function receivePacket(ctx: ClassicContext, packet: Packet, data: ConsumerPacketData): PacketResult {
  if (data.type !== ConsumerPacketDataType.VSCM) receiveRequest(ctx, packet, data);
  else if (data.vscMaturedPacketData) admit(ctx, senderOf(ctx, packet, "VSCMaturedPacket"), packet, data);
  else throw new Error("VSCMaturedPacket received with no data");
  return PacketResult.RECEIVED;
}

/** A key that was replaced while it signed nothing has no change of its own, and goes with the next. */
function settleMaturity(ctx: ClassicContext, id: ConsumerId, updateId: bigint): void {
  state.unanswered.delete(ctx, [id, updateId]);
  releaseHolds(ctx, { prefix: [id, updateId] });
  for (const key of state.retiredKeys.keys(ctx, { prefix: [id], through: [id, updateId] })) {
    provider.validatorByConsumerAddress.delete(ctx, [id, key[2]]);
    state.retiredKeys.delete(ctx, key);
  }
}

function settleLeadingReports(ctx: ClassicContext, id: ConsumerId): void {
  for (;;) {
    const [, packet] = state.chainQueue.first(ctx, { prefix: [id] }) ?? [];
    if (!packet?.data.vscMaturedPacketData) return;
    dequeue(ctx, packet);
    settleMaturity(ctx, id, packet.data.vscMaturedPacketData.valsetUpdateId);
  }
}

function punish(ctx: ClassicContext, id: ConsumerId, request: SlashPacketData | undefined): void {
  skipOnFailure(ctx, `a downtime request of consumer ${id}`, () => {
    if (request) settleDowntime(ctx, id, readCharge(ctx, id, request));
  });
}

/** Handles all that the meter allows. */
export function drainQueues(ctx: ClassicContext): void {
  for (const id of state.chainQueueSize.keys(ctx)) settleLeadingReports(ctx, id);
  while (provider.slashMeter.require(ctx) >= 0n) {
    const [entry] = state.globalQueue.first(ctx) ?? [];
    if (!entry) return;
    const [, sequence, id] = entry;
    const packet = state.chainQueue.require(ctx, [id, sequence]);
    dequeue(ctx, packet);
    punish(ctx, id, packet.data.slashPacketData);
    settleLeadingReports(ctx, id);
  }
}
