import type { Denom } from "#proto/ibc/transfer";
import { emitterFor } from "../ibc/events.ts";
import { TRANSFER } from "./identifiers.ts";

export const PACKET_EVENT = "fungible_token_packet";

export const emit = emitterFor(TRANSFER);

/** A denom as events quote it. */
export const denomJson = ({ base, trace }: Denom) => ({
  base,
  trace: trace.length === 0 ? null : trace.map(({ portId, channelId }) => ({ port_id: portId, channel_id: channelId })),
});
