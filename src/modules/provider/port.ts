import {
  type ConsumerPacketData,
  ConsumerPacketDataType,
  ConsumerPacketDataTypeEnum,
  type SlashPacketData,
} from "#proto/ccv/shared";
import type { Acknowledgement, Packet } from "#proto/ibc/channel";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { Panic, rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { announceAcknowledgement, readAcknowledgement } from "../ccv/acknowledgements.ts";
import { refuseOtherOrder } from "../ccv/channel-terms.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { decodeConsumerPacket } from "../ccv/packets.ts";
import { answerPacket } from "../ibc/acknowledgement.ts";
import { channelErrors } from "../ibc/errors.ts";
import type { PortOwner } from "../ibc/port.ts";
import type { ProviderContext } from "./context.ts";
import { errors } from "./errors.ts";
import { acceptChannel, confirmChannel } from "./handshake.ts";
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
    ctx.protocol.stop(id);
    ctx.emit("timeout", { module: "provider" });
  },
};

function receive(ctx: ProviderContext, packet: Packet): Acknowledgement {
  let updateId: bigint | undefined;
  const { acknowledgement, outcome } = answerPacket(() => {
    const data = rethrow(
      () => decodeConsumerPacket(packet.data),
      () => sdkErrors.invalidType("cannot unmarshal ConsumerPacket data"),
    );
    const result = ctx.protocol.answer(packet, data);
    updateId = data.slashPacketData?.valsetUpdateId;
    return result;
  });
  ctx.emit("ccv_packet", { module: "provider", valset_update_id: updateId, ...outcome });
  return acknowledgement;
}

/** For a packet that is not a report of maturity. */
export function slashRequestOf({ type, slashPacketData }: ConsumerPacketData): SlashPacketData {
  if (type !== ConsumerPacketDataType.SLASH) {
    throw new Error(`invalid consumer packet type: "${enumName(ConsumerPacketDataTypeEnum, type)}"`);
  }
  if (!slashPacketData) throw new Panic("SlashPacket received with no data");
  return slashPacketData;
}

export function senderOf(ctx: ProviderContext, { destinationChannel }: Packet, packetName: string): ConsumerId {
  const id = state.consumerByChannel.get(ctx, destinationChannel);
  if (id === undefined) throw new Panic(`${packetName} received on unknown channel ${destinationChannel}`);
  return id;
}

function acknowledged(ctx: ProviderContext, { sourceChannel }: Packet, bytes: Uint8Array): void {
  const acknowledgement = readAcknowledgement("provider", bytes);
  if (acknowledgement.error) {
    const id = state.consumerByChannel.get(ctx, sourceChannel);
    if (id === undefined)
      throw errors.unknownChannelId(`recv ErrorAcknowledgement on unknown channel ${sourceChannel}`);
    ctx.protocol.stop(id);
  }
  announceAcknowledgement(ctx, "provider", acknowledgement);
}
