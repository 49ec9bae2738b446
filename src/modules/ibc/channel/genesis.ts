import type { GenesisState, PacketSequence, PacketState } from "#proto/ibc/channel";
import { withContext } from "../../../errors/chain-error.ts";
import type { Context } from "../../framework/context.ts";
import { numberOf, requireUnusedNumber, validateChannelId, validatePortId } from "../identifiers.ts";
import { state } from "../state.ts";
import { RECEIPT } from "./receive.ts";
import { validateChannel } from "./validation.ts";

function validateEntry(entry: PacketSequence | PacketState): void {
  validatePortId(entry.portId, "invalid port Id");
  validateChannelId(entry.channelId, "invalid channel Id");
  if (entry.sequence === 0n) throw new Error("sequence cannot be 0");
}

export function validateChannels({ channels, nextChannelSequence, ...lists }: GenesisState): void {
  for (const { portId, channelId, ...channel } of channels) {
    requireUnusedNumber("channel", numberOf("channel", channelId), nextChannelSequence);
    withContext(`invalid channel ${channelId}`, () => {
      validatePortId(portId, "invalid port ID");
      validateChannel(channel);
    });
  }
  for (const entry of Object.values(lists).flat()) {
    withContext(`invalid record of packet ${entry.sequence} on ${entry.channelId}`, () => validateEntry(entry));
  }
  const empty = [...lists.acknowledgements, ...lists.commitments].find(({ data }) => data.length === 0);
  if (empty)
    throw new Error(`invalid record of packet ${empty.sequence} on ${empty.channelId}: data bytes cannot be empty`);
}

export function importChannels(ctx: Context, genesis: GenesisState): void {
  for (const { portId, channelId, ...channel } of genesis.channels)
    state.channels.set(ctx, { portId, channelId }, channel);
  for (const entry of genesis.acknowledgements) state.acknowledgements.set(ctx, [entry, entry.sequence], entry.data);
  for (const entry of genesis.commitments) state.commitments.set(ctx, [entry, entry.sequence], entry.data);
  for (const entry of genesis.receipts) state.receipts.set(ctx, [entry, entry.sequence], RECEIPT);
  for (const entry of genesis.sendSequences) state.nextSend.set(ctx, entry, entry.sequence);
  for (const entry of genesis.recvSequences) state.nextReceive.set(ctx, entry, entry.sequence);
  for (const entry of genesis.ackSequences) state.nextAck.set(ctx, entry, entry.sequence);
  state.nextChannel.set(ctx, genesis.nextChannelSequence);
}

export function exportChannels(ctx: Context): GenesisState {
  const packets = (records: typeof state.commitments): PacketState[] =>
    Array.from(records.entries(ctx), ([[end, sequence], data]) => ({ ...end, sequence, data }));
  const sequences = (records: typeof state.nextSend): PacketSequence[] =>
    Array.from(records.entries(ctx), ([end, sequence]) => ({ ...end, sequence }));
  return {
    channels: Array.from(state.channels.entries(ctx), ([end, channel]) => ({ ...channel, ...end })),
    acknowledgements: packets(state.acknowledgements),
    commitments: packets(state.commitments),
    receipts: packets(state.receipts),
    sendSequences: sequences(state.nextSend),
    recvSequences: sequences(state.nextReceive),
    ackSequences: sequences(state.nextAck),
    nextChannelSequence: state.nextChannel.peek(ctx),
  };
}
