// What follows a transfer: its arrival on the other chain, and its acknowledgement or timeout on its own.
import { Acknowledgement, type Packet } from "#proto/ibc/channel";
import type { Denom, FungibleTokenPacketData } from "#proto/ibc/transfer";
import { equalBytes, fromUtf8, toUpperHex } from "../../encoding/bytes.ts";
import { Panic, rethrow, withContext } from "../../encoding/chain-error.ts";
import { messageOf } from "../../encoding/explained-error.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { formatProtoText } from "../../encoding/protobuf/text.ts";
import {
  encodeAcknowledgement,
  errorAcknowledgement,
  parseAcknowledgement,
  resultAcknowledgement,
} from "../ibc/acknowledgement.ts";
import { ibcErrors } from "../ibc/errors.ts";
import { destinationOf, sourceOf } from "../ibc/port.ts";
import type { TransferContext } from "./context.ts";
import { coinOf, describeVoucher, mintVoucher, release, requireUnblocked } from "./custody.ts";
import { cameThrough, denomHash, localDenom, receivedDenom } from "./denom.ts";
import { errors } from "./errors.ts";
import { describeTransfer, readTransfer, type Transfer, validateMemo } from "./packet.ts";
import { emit } from "./send.ts";
import { state } from "./state.ts";

const PACKET_EVENT = "fungible_token_packet";
const UNREADABLE: FungibleTokenPacketData = { sender: "", receiver: "", denom: "", amount: "", memo: "" };

const denomJson = ({ base, trace }: Denom) => ({
  base,
  trace: trace.length === 0 ? null : trace.map(({ portId, channelId }) => ({ port_id: portId, channel_id: channelId })),
});

function registerVoucher(ctx: TransferContext, denom: Denom): void {
  const hash = denomHash(denom);
  if (!state.denoms.has(ctx, hash)) state.denoms.set(ctx, hash, denom);
  if (!ctx.bank.hasDenomMetadata(localDenom(denom))) describeVoucher(ctx, denom);
  ctx.emit("denomination", { denom_hash: hash.toUpperCase(), denom: stringifyJson(denomJson(denom)) });
}

function payReceiver(ctx: TransferContext, packet: Packet, transfer: Transfer): void {
  withContext("error validating ICS-20 transfer packet data", () => validateMemo(transfer.memo));
  if (!state.params.require(ctx).receiveEnabled) throw errors.receiveDisabled();
  const receiver = rethrow(
    () => ctx.addresses.account.parseLegacy(transfer.receiver),
    () => ibcErrors.invalidAddress(`failed to decode receiver address: ${transfer.receiver}`),
  );
  requireUnblocked(ctx, receiver, "receive");
  const denom = receivedDenom(packet, transfer.denom);
  const coin = coinOf(denom, transfer.amount);
  if (cameThrough(transfer.denom, sourceOf(packet))) {
    release(ctx, destinationOf(packet), receiver, coin);
  } else {
    registerVoucher(ctx, denom);
    mintVoucher(ctx, receiver, coin);
  }
}

/** A transfer that cannot be paid out is answered with an error, so that its sender is refunded. */
export function receive(ctx: TransferContext, packet: Packet): Acknowledgement {
  let description = UNREADABLE;
  try {
    const transfer = readTransfer(packet.data);
    description = describeTransfer(transfer);
    payReceiver(ctx, packet, transfer);
  } catch (error) {
    if (error instanceof Panic) throw error;
    emit(ctx, PACKET_EVENT, { ...description, success: false, error: messageOf(error) });
    return errorAcknowledgement(error);
  }
  emit(ctx, PACKET_EVENT, { ...description, success: true });
  return resultAcknowledgement(Buffer.of(1));
}

function refund(ctx: TransferContext, packet: Packet, { denom, amount, sender }: Transfer): void {
  const [source, owner] = [sourceOf(packet), ctx.addresses.account.parseLegacy(sender)];
  requireUnblocked(ctx, owner, "receive");
  if (cameThrough(denom, source)) mintVoucher(ctx, owner, coinOf(denom, amount));
  else release(ctx, source, owner, coinOf(denom, amount));
}

/** Only one spelling is taken, so that no two nodes or programs can read an answer differently. */
function readAnswer(bytes: Uint8Array): Acknowledgement {
  const answer = rethrow(
    () => parseAcknowledgement(bytes),
    (reason) => ibcErrors.unknownRequest(`cannot unmarshal ICS-20 transfer packet acknowledgement: ${reason}`),
  );
  const canonical = encodeAcknowledgement(answer);
  if (!equalBytes(canonical, bytes)) {
    throw ibcErrors.invalidType(
      `acknowledgement did not marshal to expected bytes: ${toUpperHex(canonical)} ≠ ${toUpperHex(bytes)}`,
    );
  }
  if (answer.result || answer.error !== undefined) return answer;
  throw ibcErrors.invalidType("expected one of [types.Acknowledgement_Result, types.Acknowledgement_Error], got <nil>");
}

export function acknowledged(ctx: TransferContext, packet: Packet, bytes: Uint8Array): void {
  const [answer, transfer] = [readAnswer(bytes), readTransfer(packet.data)];
  if (!answer.result) refund(ctx, packet, transfer);
  emit(ctx, PACKET_EVENT, { ...describeTransfer(transfer), acknowledgement: formatProtoText(Acknowledgement, answer) });
  ctx.emit(PACKET_EVENT, { success: answer.result && fromUtf8(answer.result), error: answer.error });
}

export function timedOut(ctx: TransferContext, packet: Packet): void {
  const transfer = readTransfer(packet.data);
  refund(ctx, packet, transfer);
  const tokens = stringifyJson({ denom: denomJson(transfer.denom), amount: String(transfer.amount) });
  emit(ctx, "timeout", { receiver: transfer.sender, refund_tokens: tokens, memo: transfer.memo });
}
