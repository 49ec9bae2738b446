import { type ConsumerPacketData, ConsumerPacketDataType } from "#proto/ccv/shared";
import type { Packet } from "#proto/ibc/channel";
import { PacketResult } from "../ccv/packets.ts";
import { shapedValidators } from "./consumer-set.ts";
import type { ProviderContext } from "./context.ts";
import { receiveSlashRequest } from "./downtime.ts";
import { pruneAfterUnbonding, queuedForPruning } from "./key-assignment.ts";
import { stopConsumer } from "./lifecycle.ts";
import { senderOf, slashRequestOf } from "./port.ts";
import { state } from "./state.ts";

/** Today's `Protocol`: validators choose their consumers, and the provider waits for its own clock, never for them. */
export const partialSetSecurity = {
  epochLength: (ctx: ProviderContext) => state.params.require(ctx).blocksPerEpoch,
  chooseValidators: shapedValidators,
  needsUpdate: () => false,
  afterUpdateSent() {},
  afterLaunch() {},
  retireKey: pruneAfterUnbonding,
  retiredKeys: queuedForPruning,
  answer(ctx: ProviderContext, packet: Packet, data: ConsumerPacketData): PacketResult {
    // Older consumers still report that a change has matured. Nothing waits for that any more.
    if (data.type === ConsumerPacketDataType.VSCM) return PacketResult.RECEIVED;
    const request = slashRequestOf(data);
    return receiveSlashRequest(ctx, senderOf(ctx, packet, "SlashPacket"), request);
  },
  stop: stopConsumer,
};
