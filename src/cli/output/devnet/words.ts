import type { Position } from "../../../devnet/devnet.ts";
import { shortTime } from "../../../text/words.ts";

export const positionText = ({ height, time }: Position): string => `height ${height}, ${shortTime(time)}`;
