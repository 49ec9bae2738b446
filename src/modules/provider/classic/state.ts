import { ConsumerAdditionProposal, ConsumerRemovalProposal } from "#proto/ccv/legacy-proposals";
import { Params, QueuedPacket } from "#proto/icsd/classic-genesis";
import { address, pair, restText, sized, time, tuple, uint64 } from "../../../store/collections/keys.ts";
import { defineStore } from "../../../store/collections/schema.ts";
import { keyValue, uint64Value } from "../../../store/collections/values.ts";
import type { ConsumerAddress } from "../consumer-key.ts";
import { bareId } from "../state.ts";

const { map, set, item } = defineStore("classic");

const id = sized(bareId);
const [updateId, unbondingId, sequence] = [uint64, uint64, uint64];

/** What a classic provider keeps beside the provider's own store. */
export const state = {
  params: item(0, Params),

  // Proposals that have passed, and wait for their time.
  additions: map(1, id, ConsumerAdditionProposal),
  /** By stop time and chain id. */
  removals: map(2, pair(time, restText), ConsumerRemovalProposal),

  // The two timeouts.
  /** Kept from the launch until the channel opens. */
  initDeadline: map(3, id, keyValue(time)),
  /** When each change was sent that the consumer has not yet reported as matured. */
  unanswered: map(4, pair(id, updateId), keyValue(time)),

  // What waits for a change to mature.
  holds: set(5, tuple(id, updateId, unbondingId)),
  retiredKeys: set(6, tuple(id, updateId, address<ConsumerAddress>())),
  /** Stopped in this block, with holds to release at its end. */
  stopped: set(7, id),

  // The throttle.
  /** Each consumer's downtime requests and reports of maturity, in the order in which it sent them. */
  chainQueue: map(8, pair(id, sequence), QueuedPacket),
  chainQueueSize: map(9, id, uint64Value),
  /** The downtime requests of all consumers, in the order in which they arrived. */
  globalQueue: set(10, tuple(time, sequence, id)),
};
