import type { Packet, Timeout } from "#proto/ibc/channel";
import type { Height } from "#proto/ibc/client";
import type { Time } from "../../encoding/time.ts";
import type { Context } from "../framework/context.ts";
import { channelErrors } from "./errors.ts";
import { compareHeights, formatHeight, isZeroHeight, ownHeight, ZERO_HEIGHT } from "./height.ts";

/** How far a chain has come. A timeout is measured on the chain that is to receive the packet. */
export interface Moment {
  readonly height: Height;
  readonly time: Time;
}

export const ownMoment = (ctx: Context): Moment => ({ height: ownHeight(ctx), time: ctx.block.time });

export const timeoutAt = (time: Time): Timeout => ({ height: ZERO_HEIGHT, timestamp: time });

export const timeoutOf = (packet: Packet): Timeout => ({
  height: packet.timeoutHeight,
  timestamp: packet.timeoutTimestamp,
});

/** A part that is zero sets no limit. */
export const isUnlimited = ({ height, timestamp }: Timeout): boolean => isZeroHeight(height) && timestamp === 0n;

const heightElapsed = ({ height }: Timeout, now: Moment): boolean =>
  !isZeroHeight(height) && compareHeights(now.height, height) >= 0;

export const hasElapsed = (timeout: Timeout, now: Moment): boolean =>
  heightElapsed(timeout, now) || (timeout.timestamp !== 0n && now.time >= timeout.timestamp);

const describeHeights = ({ height }: Timeout, now: Moment): string =>
  `current height: ${formatHeight(now.height)}, timeout height ${formatHeight(height)}`;

const describeTimes = ({ timestamp }: Timeout, now: Moment): string =>
  `current timestamp: ${now.time}, timeout timestamp ${timestamp}`;

export function requireNotElapsed(timeout: Timeout, now: Moment): void {
  if (!hasElapsed(timeout, now)) return;
  throw channelErrors.timeoutElapsed((heightElapsed(timeout, now) ? describeHeights : describeTimes)(timeout, now));
}

export function requireElapsed(timeout: Timeout, now: Moment): void {
  if (hasElapsed(timeout, now)) return;
  throw channelErrors.timeoutNotReached((isZeroHeight(timeout.height) ? describeTimes : describeHeights)(timeout, now));
}
