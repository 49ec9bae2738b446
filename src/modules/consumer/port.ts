import { ConsumerPacketDataType, ValidatorSetChangePacketData } from "#proto/ccv/shared";
import type { Acknowledgement, Packet } from "#proto/ibc/channel";
import { fromUtf8 } from "../../encoding/bytes.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { isJsonObject } from "../../encoding/json/value.ts";
import { failingAs, rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { announceAcknowledgement, readAcknowledgement } from "../ccv/acknowledgements.ts";
import { refuseOtherOrder } from "../ccv/channel-terms.ts";
import { ccvErrors } from "../ccv/errors.ts";
import { decodeConsumerPacket, PacketResult } from "../ccv/packets.ts";
import { answerPacket } from "../ibc/acknowledgement.ts";
import { type PortOwner, sourceOf } from "../ibc/port.ts";
import { receiveChange } from "./changes.ts";
import type { ConsumerContext } from "./context.ts";
import { errors } from "./errors.ts";
import { checkProposal, providerEnd, takeAnswer } from "./handshake.ts";
import { CONSUMER_MODULE, state } from "./state.ts";

/** The consumer's end of its channel to the provider. */
export const consumerPort: PortOwner<ConsumerContext> = {
  openInit: checkProposal,
  openTry: refuseOtherOrder,
  openAck: takeAnswer,
  openConfirm: refuseOtherOrder,
  /** Only a channel that lost the race to be the provider's may be closed. */
  closeInit(ctx, { channelId }) {
    const established = state.providerChannel.get(ctx) ?? channelId;
    if (established === channelId) throw sdkErrors.invalidRequest("user cannot close channel");
  },
  closeConfirm() {},
  receive,
  acknowledged,
  timedOut: (ctx) => ctx.emit("timeout", { module: CONSUMER_MODULE }),
};

/** An empty list of updates is sound, and a missing one is not. */
function decodeChange(bytes: Uint8Array) {
  const json = parseJson(fromUtf8(bytes));
  const hasUpdates = isJsonObject(json) && Boolean(json.validator_updates ?? json.validatorUpdates);
  return { change: fromProtoJson(ValidatorSetChangePacketData, json), hasUpdates };
}

const invalidChange = (fault: string) => ccvErrors.invalidPacketData(`error validating VSCPacket data: ${fault}`);

function receive(ctx: ConsumerContext, packet: Packet): Acknowledgement {
  let updateId = 0n;
  const { acknowledgement, outcome } = answerPacket(() => {
    const { change, hasUpdates } = rethrow(
      () => decodeChange(packet.data),
      () => sdkErrors.invalidType("cannot unmarshal VSCPacket data"),
    );
    updateId = change.valsetUpdateId;
    if (!hasUpdates) throw invalidChange("validator updates cannot be nil");
    if (updateId === 0n) throw invalidChange("valset update id cannot be equal to zero");
    receiveChange(ctx, packet, change);
    ctx.protocol.afterChangeReceived(updateId);
    return PacketResult.RECEIVED;
  });
  ctx.emit("ccv_packet", { module: "CCV", valset_update_id: updateId, ...outcome });
  return acknowledgement;
}

function acknowledged(ctx: ConsumerContext, packet: Packet, bytes: Uint8Array): void {
  const acknowledgement = readAcknowledgement("consumer", bytes);
  if (acknowledgement.result) takeResult(ctx, packet, acknowledgement.result);
  if (acknowledgement.error) hangUp(ctx, packet);
  announceAcknowledgement(ctx, CONSUMER_MODULE, acknowledgement);
}

function takeResult(ctx: ConsumerContext, { data }: Packet, result: Uint8Array): void {
  const [code, ...rest] = result;
  if (code === undefined || rest.length > 0) {
    throw new Error(`acknowledgement result length must be 1, got ${result.length}`);
  }
  if (decodeConsumerPacket(data).type !== ConsumerPacketDataType.VSCM) ctx.protocol.settleReport(code);
}

/** A provider that cannot read this chain's packets cannot secure it. */
function hangUp(ctx: ConsumerContext, packet: Packet): void {
  const { sourceChannel } = packet;
  failingAs(Error, `ChanCloseInit(${sourceChannel}) failed`, () => ctx.ibc.closeChannel(sourceOf(packet)));
  const end = providerEnd(ctx);
  if (!end) throw errors.noProviderChannel(`recv ErrorAcknowledgement on non-established channel ${sourceChannel}`);
  if (end.channelId !== sourceChannel) ctx.ibc.closeChannel(end);
}
