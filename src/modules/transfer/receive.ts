import type { Acknowledgement, Packet } from "#proto/ibc/channel";
import type { Denom, FungibleTokenPacketData } from "#proto/ibc/transfer";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { rethrow, withContext } from "../../errors/chain-error.ts";
import { answerPacket } from "../ibc/acknowledgement.ts";
import { ibcErrors } from "../ibc/errors.ts";
import { destinationOf, sourceOf } from "../ibc/port.ts";
import type { TransferContext } from "./context.ts";
import { coinOf, describeVoucher, mintVoucher, release, requireUnblocked } from "./custody.ts";
import { cameThrough, denomHash, localDenom, receivedDenom } from "./denom.ts";
import { errors } from "./errors.ts";
import { denomJson, emit, PACKET_EVENT } from "./events.ts";
import { describeTransfer, readTransfer, type Transfer, validateMemo } from "./packet.ts";
import { state } from "./state.ts";

/** The one byte with which a transfer is acknowledged. */
const PAID = 1;

const UNREADABLE: FungibleTokenPacketData = { sender: "", receiver: "", denom: "", amount: "", memo: "" };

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
    () => ctx.addresses.account.parseWithPlainError(transfer.receiver),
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
  const { acknowledgement, outcome } = answerPacket(() => {
    const transfer = readTransfer(packet.data);
    description = describeTransfer(transfer);
    payReceiver(ctx, packet, transfer);
    return PAID;
  });
  emit(ctx, PACKET_EVENT, { ...description, ...outcome });
  return acknowledgement;
}
