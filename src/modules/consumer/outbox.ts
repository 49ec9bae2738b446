// The provider takes one report at a time, and may bounce it. So a report stays at the head of the outbox until it is
// taken, and all that is behind it waits.
import { type ConsumerPacketData, ConsumerPacketDataType } from "#proto/ccv/shared";
import type { Upcoming } from "#proto/icsd/upcoming";
import type { Time } from "../../encoding/time.ts";
import { Panic } from "../../errors/chain-error.ts";
import { encodeConsumerPacket, PacketResult } from "../ccv/packets.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { ChannelEnd } from "../ibc/port.ts";
import { timeoutAt } from "../ibc/timeout.ts";
import type { ConsumerContext } from "./context.ts";
import { providerEnd } from "./handshake.ts";
import { paramsOf, state } from "./state.ts";

export const enqueue = (ctx: ConsumerContext, packet: ConsumerPacketData): void =>
  state.outbox.set(ctx, state.nextOutboxIndex.next(ctx), packet);

/** The first moment at which a bounced report may go again. `undefined` unless one has bounced. */
function retryTime(ctx: ConsumerContext): Time | undefined {
  const record = state.slashRecord.get(ctx);
  return record && !record.waitingOnReply ? record.sendTime + paramsOf(ctx).retryDelayPeriod + 1n : undefined;
}

function maySend(ctx: ConsumerContext): boolean {
  const retry = retryTime(ctx);
  return retry === undefined ? !state.slashRecord.get(ctx) : ctx.block.time >= retry;
}

/** Says whether it went. What cannot be sent, as while the provider's client is expired, stays for a later block. */
export function trySending(ctx: ConsumerContext, end: ChannelEnd, packet: ConsumerPacketData): boolean {
  const timeout = timeoutAt(ctx.block.time + paramsOf(ctx).ccvTimeoutPeriod);
  const send = () => ctx.ibc.sendPacket(end, timeout, encodeConsumerPacket(packet));
  return skipOnFailure(ctx, "sending a packet to the provider", send);
}

function sendPackets(ctx: ConsumerContext): void {
  const end = providerEnd(ctx);
  if (!end || !maySend(ctx)) return;
  for (const [index, packet] of [...state.outbox.entries(ctx)]) {
    if (!trySending(ctx, end, packet)) return;
    if (packet.type === ConsumerPacketDataType.SLASH) {
      state.slashRecord.set(ctx, { sendTime: ctx.block.time, waitingOnReply: true });
      return;
    }
    state.outbox.delete(ctx, index);
  }
}

/** Acts on the provider's answer to the report at the head. */
function settleReport(ctx: ConsumerContext, result: number): void {
  if (result === PacketResult.BOUNCED) {
    const record = state.slashRecord.get(ctx);
    if (!record) throw new Panic("could not find slash record, but reply was received from provider");
    state.slashRecord.set(ctx, { ...record, waitingOnReply: false });
  } else if (result === PacketResult.HANDLED || result === PacketResult.RECEIVED) {
    state.slashRecord.delete(ctx);
    const [index] = state.outbox.first(ctx) ?? [];
    if (index !== undefined) state.outbox.delete(ctx, index);
  } else throw new Error(`unrecognized acknowledgement result: ${String.fromCharCode(result)}`);
}

/** Today's `ConsumerProtocol`. */
export const retryingProtocol = { afterChangeReceived() {}, sendPackets, settleReport };

export function upcoming(ctx: ConsumerContext): Upcoming[] {
  const time = retryTime(ctx);
  return time === undefined ? [] : [{ time, kind: "retry", description: "a bounced slash report is sent again" }];
}
