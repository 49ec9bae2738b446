import { type ConsumerPacketData, ConsumerPacketDataType, ConsumerPacketDataTypeEnum } from "#proto/ccv/shared";
import type { Acknowledgement, Packet } from "#proto/ibc/channel";
import { Panic, rethrow } from "../../encoding/chain-error.ts";
import { messageOf } from "../../encoding/explained-error.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { sdkErrors } from "../../encoding/sdk-errors.ts";
import { announceAcknowledgement, readAcknowledgement } from "../ccv/acknowledgements.ts";
import { refuseOtherOrder } from "../ccv/channel-terms.ts";
import { decodeConsumerPacket, PacketResult } from "../ccv/packets.ts";
import { errorAcknowledgement, resultAcknowledgement } from "../ibc/acknowledgement.ts";
import { channelErrors } from "../ibc/errors.ts";
import type { PortOwner } from "../ibc/port.ts";
import type { ProviderContext } from "./context.ts";
import { receiveSlashRequest } from "./downtime.ts";
import { errors } from "./errors.ts";
import { acceptChannel, confirmChannel } from "./handshake.ts";
import { stopConsumer } from "./lifecycle.ts";
import { state } from "./state.ts";

/** The provider's end of each consumer's channel. A consumer that misses or refuses a change is stopped. */
export const providerPort: PortOwner<ProviderContext> = {
  openInit: refuseOtherOrder,
  openTry: acceptChannel,
  openAck: refuseOtherOrder,
  openConfirm: confirmChannel,
  closeInit() {
    throw sdkErrors.invalidRequest("user cannot close channel");
  },
  closeConfirm() {},
  receive,
  acknowledged,
  timedOut(ctx, { sourceChannel }) {
    const id = state.consumerByChannel.get(ctx, sourceChannel);
    if (id === undefined) throw channelErrors.invalidState(sourceChannel);
    stopConsumer(ctx, id);
    ctx.emit("timeout", { module: "provider" });
  },
};

function receive(ctx: ProviderContext, packet: Packet): Acknowledgement {
  try {
    const data = rethrow(
      () => decodeConsumerPacket(packet.data),
      () => sdkErrors.invalidType("cannot unmarshal ConsumerPacket data"),
    );
    const result = answer(ctx, packet.destinationChannel, data);
    ctx.emit("ccv_packet", {
      module: "provider",
      valset_update_id: data.slashPacketData?.valsetUpdateId,
      success: true,
    });
    return resultAcknowledgement(Uint8Array.of(result));
  } catch (error) {
    if (error instanceof Panic) throw error;
    ctx.emit("ccv_packet", { module: "provider", success: false, error: messageOf(error) });
    return errorAcknowledgement(error);
  }
}

function answer(ctx: ProviderContext, channelId: string, { type, slashPacketData }: ConsumerPacketData): PacketResult {
  // Older consumers still report that a change has matured. Nothing waits for that any more.
  if (type === ConsumerPacketDataType.VSCM) return PacketResult.RECEIVED;
  if (type !== ConsumerPacketDataType.SLASH) {
    throw new Error(`invalid consumer packet type: "${enumName(ConsumerPacketDataTypeEnum, type)}"`);
  }
  if (!slashPacketData) throw new Panic("SlashPacket received with no data");
  const id = state.consumerByChannel.get(ctx, channelId);
  if (id === undefined) throw new Panic(`SlashPacket received on unknown channel ${channelId}`);
  return receiveSlashRequest(ctx, id, slashPacketData);
}

function acknowledged(ctx: ProviderContext, { sourceChannel }: Packet, bytes: Uint8Array): void {
  const acknowledgement = readAcknowledgement("provider", bytes);
  if (acknowledgement.error) {
    const id = state.consumerByChannel.get(ctx, sourceChannel);
    if (id === undefined)
      throw errors.unknownChannelId(`recv ErrorAcknowledgement on unknown channel ${sourceChannel}`);
    stopConsumer(ctx, id);
  }
  announceAcknowledgement(ctx, "provider", acknowledgement);
}
