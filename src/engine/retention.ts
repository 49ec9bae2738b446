// A chain's state has only hashes of its packets and of its past validators. A relayer reads the rest from blocks, so
// pruning stops at the first block that one still needs.
import type { Event } from "#proto/tendermint/abci";
import { attributeOf } from "../modules/framework/events.ts";
import type { ChannelEnd } from "../modules/ibc/port.ts";
import type { Archive, Retention } from "./archive.ts";

const MAIL_EVENTS = ["send_packet", "write_acknowledgement"] as const;
type MailEvent = (typeof MAIL_EVENTS)[number];

export const mailId = (type: MailEvent, { portId, channelId }: ChannelEnd, sequence: bigint | string): string =>
  `${type}/${portId}/${channelId}/${sequence}`;

function mailIn(event: Event): string[] {
  const type = MAIL_EVENTS.find((name) => name === event.type);
  if (!type) return [];
  const field = (name: string) => attributeOf(event, `packet_${name}`) ?? "";
  return [mailId(type, { portId: field("src_port"), channelId: field("src_channel") }, field("sequence"))];
}

/** For the oldest block that is kept. */
export function isNeeded(archive: Archive, height: bigint, { seen, trusted, waiting }: Retention): boolean {
  // A client is led from the last block of the set that it trusts, through as many of the later ones as it takes.
  if (height > BigInt(trusted) && archive.block(height + 1n).validatorsSince === height + 1n) return true;
  const isUnseen = height > BigInt(seen);
  if (!isUnseen && waiting.length === 0) return false;
  const results = archive.results(height);
  const mail = [results, ...results.txResults].flatMap(({ events }) => events.flatMap(mailIn));
  return mail.some((id) => isUnseen || waiting.includes(id));
}
