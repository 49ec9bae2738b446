// A transfer's end on the chain that sent it: unless it was paid out, its sender is refunded.

import { Acknowledgement, type Packet } from "#proto/ibc/channel";
import { equalBytes, fromUtf8, toUpperHex } from "../../encoding/bytes.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { formatProtoText } from "../../encoding/protobuf/text.ts";
import { failingAs } from "../../errors/chain-error.ts";
import { encodeAcknowledgement, parseAcknowledgement } from "../ibc/acknowledgement.ts";
import { ibcErrors } from "../ibc/errors.ts";
import { sourceOf } from "../ibc/port.ts";
import type { TransferContext } from "./context.ts";
import { coinOf, mintVoucher, release, requireUnblocked } from "./custody.ts";
import { cameThrough } from "./denom.ts";
import { denomJson, emit, PACKET_EVENT } from "./events.ts";
import { describeTransfer, readTransfer, type Transfer } from "./packet.ts";

function refund(ctx: TransferContext, packet: Packet, { denom, amount, sender }: Transfer): void {
  const [source, owner] = [sourceOf(packet), ctx.addresses.account.parseWithPlainError(sender)];
  requireUnblocked(ctx, owner, "receive");
  if (cameThrough(denom, source)) mintVoucher(ctx, owner, coinOf(denom, amount));
  else release(ctx, source, owner, coinOf(denom, amount));
}

/** Only one spelling is taken, so that no two nodes or programs can read an answer differently. */
function readAnswer(bytes: Uint8Array): Acknowledgement {
  const answer = failingAs(ibcErrors.unknownRequest, "cannot unmarshal ICS-20 transfer packet acknowledgement", () =>
    parseAcknowledgement(bytes),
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
