import { parseTime } from "../../encoding/time.ts";
import { vitalMembers } from "../../survey/set-problems.ts";
import type { ConsumerStatus } from "../../survey/status/consumer.ts";
import { epochText, nameText, timeText } from "../../survey/words.ts";
import { labelled, oneLine, paragraphs, table, wrapped } from "../../text/layout.ts";
import { consumerKind, counted, minuteTime } from "../../text/words.ts";
import { problemLines } from "./problems.ts";

const timeIn = (status: ConsumerStatus, time: string): string => timeText(parseTime(time), parseTime(status.time));

function summaryLines(status: ConsumerStatus): string[] {
  const spawn = status.spawn_time && timeIn(status, status.spawn_time);
  return labelled([
    ["Consumer", status.consumer_id],
    ["Chain id", status.chain_id],
    ["Name", status.name],
    ["Owner", status.owner],
    ["Kind", consumerKind(status.top_n, status.classic)],
    ["Phase", status.phase],
    ["Spawn time", spawn ?? "none"],
    ...(status.deletion_time ? [["Deleted at", timeIn(status, status.deletion_time)]] : []),
  ]);
}

function changesText({ changes }: ConsumerStatus): string {
  const { queued = 0, unacknowledged = 0, unreceived = null } = changes ?? {};
  const arrival = unreceived === null ? "" : ` (${unreceived} not received)`;
  const parts = [
    ...(queued > 0 ? [`${queued} not sent`] : []),
    ...(unacknowledged > 0 ? [`${unacknowledged} sent and not acknowledged${arrival}`] : []),
  ];
  return parts.join(", ") || "none waiting";
}

function linkLines(status: ConsumerStatus): string[] {
  const { clients, channel, changes, blocks, slash_meter } = status;
  if (!changes) return [];
  const clientRows = clients.map(({ id, host, status: state, expires }) => [
    "Client",
    `${id} on the ${host}: ${state}${state === "active" ? ` until ${minuteTime(expires)}` : ""}`,
  ]);
  const last = blocks && `${blocks.making ? "" : "halted at "}height ${blocks.height}, ${timeIn(status, blocks.time)}`;
  return labelled([
    ["Blocks", last ?? `not seen: that takes --consumer-node ${status.consumer_id}=URL`],
    ...clientRows,
    [
      "Channel",
      channel ? `${channel.id} (${channel.consumer_channel} on the consumer): ${channel.state}` : "not open yet",
    ],
    ["Changes", changesText(status)],
    ...(changes.times_out ? [["Timeout", `${timeIn(status, changes.times_out)}, which stops the chain`]] : []),
    ...(BigInt(slash_meter) < 0n ? [["Meter", `${slash_meter}, so the slash meter bounces downtime reports`]] : []),
  ]);
}

function setLines({ validators }: ConsumerStatus): string[] {
  const members = validators.filter(({ in_set }) => in_set);
  if (members.length === 0) return [];
  const rows = members.map(({ moniker, power, percent, key, uses_provider_key }) => [
    moniker,
    power,
    `${percent}%`,
    uses_provider_key ? `${key}*` : key,
  ]);
  return [
    ...table([["VALIDATOR", "POWER", "SHARE", "KEY"], ...rows], [0]),
    ...(members.some(({ uses_provider_key }) => uses_provider_key) ? ["* Its provider key."] : []),
  ];
}

type Row = ConsumerStatus["validators"][number];

function seatNote({ in_set, opted_in, reason, next_epoch }: Row): string | false {
  if (next_epoch === "new key") return "changes its key at the next epoch";
  if (next_epoch) return `${next_epoch} at the next epoch: it ${reason}`;
  if (!in_set) return `is left out: it ${reason}`;
  return !opted_in && `has not opted in, but ${reason}`;
}

function keyNote({ in_set, key, key_stage, consumer_key }: Row): string | false {
  if (!in_set) return consumer_key !== null && "must sign until the consumer hears that it left";
  if (consumer_key === key) return false;
  return consumer_key ? `must sign with its old key: the new one is ${key_stage}` : `is not known to have a seat yet`;
}

function signingNote({ signing, missed_blocks }: Row): string | false {
  const missed = missed_blocks?.missed ? `missed ${missed_blocks.missed} of ${missed_blocks.window} blocks` : "";
  return [signing === false && "is not signing", missed].filter(Boolean).join(", and ");
}

function exceptionLines({
  validators,
  downtime_reports,
  changes,
  height,
  next_epoch_height,
}: ConsumerStatus): string[] {
  const notes = validators.flatMap((row) =>
    [signingNote(row), changes && keyNote(row), seatNote(row)].flatMap((note) => (note ? [[row.moniker, note]] : [])),
  );
  const reports = downtime_reports.map(({ moniker, state }) => [
    moniker,
    `is reported as down: the report is ${state}`,
  ]);
  const rows = [...notes, ...reports];
  if (rows.length === 0) return [];
  const epoch = { height: BigInt(next_epoch_height), blocks: BigInt(next_epoch_height) - BigInt(height) };
  return [
    ...table([["VALIDATOR", "NOTE"], ...rows], [0]),
    ...(validators.some(({ next_epoch }) => next_epoch) ? [`The next epoch is at ${epochText(epoch)}.`] : []),
  ];
}

function launchSentences(status: ConsumerStatus): string[] {
  const { launch, spawn_time } = status;
  if (!launch) return [];
  const failure = launch.failed_at && timeIn(status, launch.failed_at);
  const fellBack = `The launch at ${failure} failed, so the provider cleared the spawn time. Opt-ins and keys are kept.`;
  return [
    ...(failure ? [fellBack] : []),
    launch.would_launch ? "It would launch now." : `It would not launch now: ${launch.why_not}.`,
    ...(spawn_time ? [] : ["No launch is tried until the owner sets spawn_time with `tx provider update-consumer`."]),
  ];
}

/** That enough power is there is said only of a launch. Whether a running chain makes blocks is seen, or not known. */
function powerSentences({ power, validators, launch }: ConsumerStatus): string[] {
  const members = validators.filter(({ in_set }) => in_set);
  if (members.length === 0) return [];
  const vital = vitalMembers(members.map(({ moniker, power }) => ({ name: moniker, power: BigInt(power) })));
  const ready = `${power.ready_percent}% of it has opted in or assigned a key`;
  return [
    ...(launch ? [`${power.enough ? "Enough" : "Too little"} power is there to make blocks: ${ready}.`] : []),
    `More than two thirds must be online, which takes at least ${counted(power.fewest_validators, "validator")}.`,
    ...vital.map(({ name }) => `The chain halts whenever ${nameText(name)} is down.`),
  ];
}

function rewardLines({ rewards: { pool, earners }, validators, changes }: ConsumerStatus): string[] {
  if (pool.length === 0 && !changes) return [];
  const unpaid = validators.filter(({ in_set, operator_address }) => in_set && !earners.includes(operator_address));
  const left = unpaid.length > 0 ? `, and not yet ${unpaid.map(({ moniker }) => nameText(moniker)).join(", ")}` : "";
  const payout =
    earners.length > 0
      ? `A payout now would reach ${counted(earners.length, "validator")}${left}.`
      : "A payout now would all go to the community pool: nobody has served long enough.";
  // A voucher's denom takes 68 columns, so it has a line of its own.
  const waiting = pool.flatMap(({ amount, denom, allowed }) => [
    `${amount} in rewards wait in the pool, under a denom that is ${allowed ? "allowed" : "not allowed"}:`,
    `  ${oneLine(denom)}`,
  ]);
  return [...waiting, ...wrapped(payout)];
}

export const consumerStatusLines = (status: ConsumerStatus): string[] =>
  paragraphs([
    summaryLines(status),
    linkLines(status),
    setLines(status),
    exceptionLines(status),
    launchSentences(status).flatMap((sentence) => wrapped(sentence)),
    powerSentences(status).flatMap((sentence) => wrapped(sentence)),
    rewardLines(status),
    problemLines(status.problems),
  ]);
