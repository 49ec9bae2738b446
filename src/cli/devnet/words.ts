import type { Position } from "../../devnet/devnet.ts";
import { formatTimeToSecond, parseTime } from "../../encoding/time.ts";

export const counted = (count: number | string, noun: string): string =>
  `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;

export const shortTime = (time: string): string => formatTimeToSecond(parseTime(time));

export const positionText = ({ height, time }: Position): string => `height ${height}, ${shortTime(time)}`;
