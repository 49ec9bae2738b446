import type { ConsumerPacketData } from "#proto/ccv/shared";
import type { Packet } from "#proto/ibc/channel";
import type { ConsumerId } from "../ccv/identifiers.ts";
import type { PacketResult } from "../ccv/packets.ts";
import type { ConsumerAddress } from "./consumer-key.ts";
import type { Candidate, Roster } from "./validators.ts";

/** The decisions on which the generations of Interchain Security differ. All else that a provider does is common. */
export interface Protocol {
  /** In blocks. Consumers hear of changes at the end of an epoch. */
  epochLength(): bigint;
  /** Who validates a consumer, and with what power. */
  chooseValidators(id: ConsumerId, roster: Roster): readonly Candidate[];
  /** Whether the consumer must hear of this update even if its set stays as it is. */
  needsUpdate(id: ConsumerId, updateId: bigint): boolean;
  afterUpdateSent(id: ConsumerId, updateId: bigint): void;
  /** Throws to undo the launch. */
  afterLaunch(id: ConsumerId): void;
  /** Plans to forget a replaced key, for when no evidence can name it any more. */
  retireKey(id: ConsumerId, address: ConsumerAddress): void;
  retiredKeys(id: ConsumerId): readonly ConsumerAddress[];
  /** Takes a slash request or a report of maturity. What it throws goes back as an error acknowledgement. */
  answer(packet: Packet, data: ConsumerPacketData): PacketResult;
  stop(id: ConsumerId): void;
}
