// The chains beside the provider, as people read of them.

import type { GuestStatus, Position } from "../../../devnet/devnet.ts";
import { parseTime } from "../../../encoding/time.ts";
import { bounceText } from "../../../survey/downtime.ts";
import type { ChannelStatus, ClientStatus, Waiting } from "../../../survey/rows.ts";
import { oneLine, table, wrapped } from "../../../text/layout.ts";
import { counted, shortTime } from "../../../text/words.ts";

export const positionText = ({ height, time }: Position): string => `height ${height}, ${shortTime(time)}`;

const titleOf = ({ consumer_id, chain_id }: GuestStatus): string =>
  oneLine(consumer_id === null ? `Standalone chain ${chain_id}` : `Consumer ${consumer_id} (${chain_id})`);

function waitingText({ to_provider, from_provider }: ChannelStatus): string {
  const parts = (sent: Waiting, there: string, back: string) => [
    ...(sent.packets > 0 ? [`${counted(sent.packets, "packet")} ${there}`] : []),
    ...(sent.acknowledgements > 0 ? [`${counted(sent.acknowledgements, "ack")} ${back}`] : []),
  ];
  return [...parts(from_provider, "in", "out"), ...parts(to_provider, "out", "in")].join(", ") || "nothing";
}

function channelLines({ channels }: GuestStatus): string[] {
  const rows = channels.map((channel) => [
    `${channel.port}/${channel.channel}`,
    `${channel.provider_port}/${channel.provider_channel || "?"}`,
    [...new Set([channel.state, channel.provider_state || "unanswered"])].join("/"),
    waitingText(channel),
  ]);
  return rows.length > 0 ? table([["CHANNEL", "ON THE PROVIDER", "STATE", "WAITING"], ...rows]) : [];
}

function signerLines({ validators }: GuestStatus): string[] {
  const rows = validators.map(({ name, power, down, has_key }) => [
    name,
    power,
    has_key ? (down ? "down" : "up") : "down: its key is not here",
  ]);
  return rows.length > 0 ? table([["VALIDATOR", "POWER", "STATE"], ...rows], [0]) : [];
}

const clientRow = ({ id, host, status, expires }: ClientStatus): string[] => [
  "Client",
  `${id} ${host === "guest" ? "here" : "on the provider"}: ${status}${status === "active" ? ` until ${shortTime(expires)}` : ""}`,
];

const connectionRows = ({ connection_id }: GuestStatus): string[][] =>
  connection_id === "" ? [] : [["Connection", `${connection_id} on the provider`]];

/** One section of `devnet status`. */
export function guestLines(guest: GuestStatus): string[] {
  const facts = [...connectionRows(guest), ...guest.clients.map(clientRow), ...Object.entries(guest.urls)];
  return [
    guest.height === "" ? titleOf(guest) : `${titleOf(guest)}: ${positionText(guest)}`,
    ...(guest.problem === "" ? [] : wrapped(guest.problem)),
    ...(guest.home === null ? [] : [`--home ${guest.home}`]),
    ...(facts.length > 0 ? table(facts) : []),
    ...signerLines(guest),
    ...channelLines(guest),
    ...guest.bounced_reports.flatMap(({ name, retry_time }) =>
      wrapped(`The report that ${name} is down ${bounceText(parseTime(retry_time))}.`),
    ),
  ];
}

export const startedLines = (guest: GuestStatus): string[] => ["Started.", "", ...guestLines(guest)];
