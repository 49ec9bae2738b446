import { GenesisState, type QueuedPacket } from "#proto/icsd/classic-genesis";
import { addressFromBytes, addressToBytes } from "../../../crypto/address.ts";
import { DAY } from "../../../encoding/time.ts";
import { firstRepeat } from "../../../structures/lists.ts";
import { asConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
import { checkSlashRequest } from "../../ccv/packets.ts";
import { protoGenesis } from "../../framework/genesis.ts";
import type { ClassicContext } from "./context.ts";
import { allHolds } from "./holds.ts";
import { addition } from "./proposals/addition.ts";
import { queueRemoval, removal } from "./proposals/removal.ts";
import { state } from "./state.ts";
import { enqueue } from "./throttle.ts";

const defaults = () =>
  GenesisState.create({
    params: { initTimeoutPeriod: 7n * DAY, vscTimeoutPeriod: 35n * DAY, maxThrottledPackets: 100_000n },
  });

function validate({ params, removals, ...lists }: GenesisState): void {
  if (params.initTimeoutPeriod <= 0n) throw new Error("params.init_timeout_period must be positive");
  if (params.vscTimeoutPeriod <= 0n) throw new Error("params.vsc_timeout_period must be positive");
  if (params.maxThrottledPackets <= 0n) throw new Error("params.max_throttled_packets must be positive");
  for (const list of Object.values(lists)) for (const { consumerId } of list) parseConsumerId(consumerId);
  for (const { proposal } of lists.additions) addition.check(proposal);
  for (const proposal of removals) removal.check(proposal);
  const nameOf = ({ consumerId, sequence }: QueuedPacket) => `packet ${sequence} of consumer ${consumerId}`;
  for (const packet of lists.queuedPackets) {
    const { slashPacketData, vscMaturedPacketData } = packet.data;
    if (slashPacketData) checkSlashRequest(slashPacketData);
    else if (!vscMaturedPacketData) throw new Error(`${nameOf(packet)} has no data`);
  }
  const repeated = firstRepeat(lists.queuedPackets.map(nameOf));
  if (repeated) throw new Error(`${repeated} is queued twice`);
}

function importGenesis(ctx: ClassicContext, section: GenesisState): void {
  validate(section);
  state.params.set(ctx, section.params);
  for (const { consumerId, proposal } of section.additions)
    state.additions.set(ctx, asConsumerId(consumerId), proposal);
  for (const proposal of section.removals) queueRemoval(ctx, proposal);
  for (const { consumerId, time } of section.initDeadlines) state.initDeadline.set(ctx, asConsumerId(consumerId), time);
  for (const { consumerId, valsetUpdateId, sendTime } of section.unansweredChanges) {
    state.unanswered.set(ctx, [asConsumerId(consumerId), valsetUpdateId], sendTime);
  }
  // Staking's own section has its side of each hold.
  for (const { consumerId, valsetUpdateId, unbondingId } of section.holds) {
    state.holds.add(ctx, [asConsumerId(consumerId), valsetUpdateId, unbondingId]);
  }
  for (const { consumerId, valsetUpdateId, consumerAddress } of section.retiredKeys) {
    state.retiredKeys.add(ctx, [asConsumerId(consumerId), valsetUpdateId, addressFromBytes(consumerAddress)]);
  }
  for (const packet of section.queuedPackets) enqueue(ctx, packet);
}

const exportGenesis = (ctx: ClassicContext): GenesisState => ({
  params: state.params.require(ctx),
  additions: Array.from(state.additions.entries(ctx), ([consumerId, proposal]) => ({ consumerId, proposal })),
  removals: state.removals.values(ctx),
  initDeadlines: Array.from(state.initDeadline.entries(ctx), ([consumerId, time]) => ({ consumerId, time })),
  unansweredChanges: Array.from(state.unanswered.entries(ctx), ([[consumerId, valsetUpdateId], sendTime]) => {
    return { consumerId, valsetUpdateId, sendTime };
  }),
  holds: allHolds(ctx),
  retiredKeys: state.retiredKeys.keys(ctx).map(([consumerId, valsetUpdateId, address]) => {
    return { consumerId, valsetUpdateId, consumerAddress: addressToBytes(address) };
  }),
  queuedPackets: state.chainQueue.values(ctx),
});

export const genesis = protoGenesis(GenesisState, { defaults, validate, import: importGenesis, export: exportGenesis });
