import {
  MsgAcknowledgement,
  MsgRecvPacket,
  MsgRecvPacketResponse,
  MsgTimeout,
  MsgTimeoutOnClose,
  ResponseResultType,
} from "#proto/ibc/channel";
import { MsgUpdateClient } from "#proto/ibc/client";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import type { Context } from "../framework/context.ts";
import type { Submission } from "../framework/tx-step.ts";
import { admitPacket } from "./channel/receive.ts";
import { channelErrors } from "./errors.ts";

const PACKET_MESSAGES = [MsgRecvPacket, MsgAcknowledgement, MsgTimeout, MsgTimeoutOnClose].map((type) => type.typeUrl);

/** An arriving packet is only proven and marked: what its port's owner does with it can wait for the block. */
function hasEffect(ctx: Context, message: Any): boolean {
  const arrival = unpack(MsgRecvPacket, message);
  if (arrival) return admitPacket(ctx, arrival);
  // The responses to all four messages have one form.
  return MsgRecvPacketResponse.decode(ctx.router.run(message).response.value).result !== ResponseResultType.NOOP;
}

/**
 * For the mempool: tries a relayer's transaction out, and refuses it if others have relayed all of its packets already.
 * The loser of such a race then pays no fee.
 */
export function refuseRedundantRelay(ctx: Context, { tx }: Submission): void {
  if (ctx.mode !== "check" && ctx.mode !== "recheck") return;
  const effects: boolean[] = [];
  for (const message of tx.body.messages) {
    if (PACKET_MESSAGES.includes(message.typeUrl)) effects.push(hasEffect(ctx, message));
    else if (message.typeUrl === MsgUpdateClient.typeUrl) ctx.router.run(message);
    else return;
  }
  if (effects.length > 0 && !effects.includes(true)) throw channelErrors.redundantTx();
}
