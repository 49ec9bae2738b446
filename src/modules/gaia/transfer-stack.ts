// Gaia's rate limits, packet forwarding and callbacks stand around every transfer. icsd has none of the three, and so
// they never find anything to do. Looking costs gas all the same.
import type { Packet } from "#proto/ibc/channel";
import { attempt } from "../../errors/attempt.ts";
import { restText } from "../../store/collections/keys.ts";
import { Phantom } from "../../store/collections/phantom.ts";
import type { Context } from "../framework/context.ts";
import { parseAcknowledgement } from "../ibc/acknowledgement.ts";
import { type ChannelEnd, destinationOf, type PortOwner, sourceOf } from "../ibc/port.ts";
import type { TransferContext } from "../transfer/context.ts";
import { localDenom, receivedDenom } from "../transfer/denom.ts";
import { readTransfer } from "../transfer/packet.ts";

const phantoms = {
  bannedDenoms: new Phantom("denom-blacklist", restText),
  /** By a denom and a channel, run together. */
  limits: new Phantom("rate-limit", restText),
  countedPackets: new Phantom("pending-send-packet", restText),
  forwardedPackets: new Phantom("", restText),
};

function checkLimit(ctx: Context, denom: string, { channelId }: ChannelEnd): void {
  phantoms.bannedDenoms.read(ctx, denom);
  phantoms.limits.read(ctx, denom + channelId);
}

/** A transfer that failed would not count against a limit. */
function uncount(ctx: Context, { data, sourceChannel }: Packet): void {
  const transfer = attempt(() => readTransfer(data));
  if (transfer) phantoms.limits.read(ctx, localDenom(transfer.denom) + sourceChannel);
}

/** The memo would name one, and the channel's version says how to read the packet. */
const seekCallback = (ctx: TransferContext, end: ChannelEnd): void => void ctx.ibc.channel(end);

/** For the transfer module to call. */
export const transferHooks = {
  afterTransferSent(ctx: TransferContext, source: ChannelEnd, denom: string): void {
    checkLimit(ctx, denom, source);
    seekCallback(ctx, source);
  },
};

export const withMiddleware = (transfer: PortOwner<TransferContext>): PortOwner<TransferContext> => ({
  ...transfer,
  receive(ctx, packet) {
    const arriving = attempt(() => readTransfer(packet.data));
    if (arriving) checkLimit(ctx, localDenom(receivedDenom(packet, arriving.denom)), destinationOf(packet));
    const acknowledgement = transfer.receive(ctx, packet);
    if (acknowledgement.result) seekCallback(ctx, destinationOf(packet));
    return acknowledgement;
  },
  acknowledged(ctx, packet, bytes) {
    if (attempt(() => parseAcknowledgement(bytes))?.result) phantoms.countedPackets.delete(ctx);
    else uncount(ctx, packet);
    phantoms.forwardedPackets.has(ctx);
    transfer.acknowledged(ctx, packet, bytes);
    seekCallback(ctx, sourceOf(packet));
  },
  timedOut(ctx, packet) {
    uncount(ctx, packet);
    phantoms.forwardedPackets.has(ctx);
    transfer.timedOut(ctx, packet);
    seekCallback(ctx, sourceOf(packet));
  },
});
