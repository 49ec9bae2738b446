import { ValidatorSetChangePacketData } from "#proto/ccv/shared";
import type { Packet } from "#proto/ibc/channel";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { PublicKey } from "#proto/tendermint/crypto";
import { addressFromBech32 } from "../../crypto/address.ts";
import { formatProtoText } from "../../encoding/protobuf/text.ts";
import { Panic } from "../../errors/chain-error.ts";
import { descending } from "../../structures/order.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { ConsumerContext } from "./context.ts";
import { CONSUMER_MODULE, state } from "./state.ts";
import { applyUpdates } from "./validators.ts";

/** A key's last update counts. The order is the reference's: by power, then by the key's text form. */
function merge(updates: readonly ValidatorUpdate[]): ValidatorUpdate[] {
  const byKey = new Map(updates.map((update) => [formatProtoText(PublicKey, update.pubKey), update]));
  return [...byKey]
    .sort(([keyA, a], [keyB, b]) => descending(a.power, b.power) || descending(keyA, keyB))
    .map(([, update]) => update);
}

/** Several handshakes may finish here. Only the provider knows which it took, and its first packet shows that. */
function establishChannel(ctx: ConsumerContext, { destinationChannel, destinationPort }: Packet): void {
  const established = state.providerChannel.get(ctx);
  if (established === destinationChannel) return;
  if (established !== undefined) {
    throw new Panic(`VSCPacket received on unknown channel ${destinationChannel}; expected: ${established}`);
  }
  state.providerChannel.set(ctx, destinationChannel);
  ctx.emit("channel_established", {
    module: CONSUMER_MODULE,
    channel_id: destinationChannel,
    port_id: destinationPort,
  });
}

export function receiveChange(ctx: ConsumerContext, packet: Packet, change: ValidatorSetChangePacketData): void {
  establishChannel(ctx, packet);
  const earlier = state.pendingChanges.get(ctx)?.validatorUpdates ?? [];
  const validatorUpdates = merge([...earlier, ...change.validatorUpdates]);
  state.pendingChanges.set(ctx, ValidatorSetChangePacketData.create({ validatorUpdates }));
  state.updateIdByHeight.set(ctx, ctx.block.height + 1n, change.valsetUpdateId);
  for (const text of change.slashAcks) {
    // The provider writes these with its own prefix.
    skipOnFailure(ctx, `the provider's word on the downtime of ${JSON.stringify(text)}`, () =>
      state.outstandingDowntime.delete(ctx, addressFromBech32(text.trim())),
    );
  }
}

export const updateIdAt = (ctx: ConsumerContext, height: bigint): bigint =>
  height < 0n ? 0n : (state.updateIdByHeight.get(ctx, height) ?? 0n);

export function applyPendingChanges(ctx: ConsumerContext): ValidatorUpdate[] {
  const pending = state.pendingChanges.get(ctx);
  if (!pending) return [];
  state.pendingChanges.delete(ctx);
  return applyUpdates(ctx, pending.validatorUpdates);
}
