import { parseTime } from "../../encoding/time.ts";
import type { ConsumerStatus } from "../../survey/status/consumer.ts";
import { epochText, nameText, timeText } from "../../survey/words.ts";
import { labelled, paragraphs, table, wrapped } from "../../text/layout.ts";
import { consumerKind, counted } from "../../text/words.ts";

function summaryLines(status: ConsumerStatus): string[] {
  const spawn = status.spawn_time && timeText(parseTime(status.spawn_time), parseTime(status.time));
  return labelled([
    ["Consumer", status.consumer_id],
    ["Chain id", status.chain_id],
    ["Name", status.name],
    ["Owner", status.owner],
    ["Kind", consumerKind(status.top_n, status.classic)],
    ["Phase", status.phase],
    ["Spawn time", spawn ?? "none"],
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

function exceptionLines({ validators, height, next_epoch_height }: ConsumerStatus): string[] {
  const rows = validators.flatMap(({ moniker, in_set, opted_in, reason, next_epoch }) => {
    if (next_epoch === "new key") return [[moniker, "changes its key at the next epoch"]];
    if (next_epoch) return [[moniker, `${next_epoch} at the next epoch: it ${reason}`]];
    if (!in_set) return [[moniker, `is left out: it ${reason}`]];
    return opted_in ? [] : [[moniker, `has not opted in, but ${reason}`]];
  });
  if (rows.length === 0) return [];
  const epoch = { height: BigInt(next_epoch_height), blocks: BigInt(next_epoch_height) - BigInt(height) };
  return [
    ...table([["VALIDATOR", "NOTE"], ...rows], [0]),
    ...(validators.some(({ next_epoch }) => next_epoch) ? [`The next epoch is at ${epochText(epoch)}.`] : []),
  ];
}

function launchSentences({ launch, spawn_time, time }: ConsumerStatus): string[] {
  if (!launch) return [];
  const failure = launch.failed_at && timeText(parseTime(launch.failed_at), parseTime(time));
  const fellBack = `The launch at ${failure} failed, so the provider cleared the spawn time. Opt-ins and keys are kept.`;
  return [
    ...(failure ? [fellBack] : []),
    launch.would_launch ? "It would launch now." : `It would not launch now: ${launch.why_not}.`,
    ...(spawn_time ? [] : ["No launch is tried until the owner sets spawn_time with `tx provider update-consumer`."]),
  ];
}

function powerSentences({ power, validators, launch }: ConsumerStatus): string[] {
  const members = validators.filter(({ in_set }) => in_set);
  if (members.length === 0) return [];
  const vital = members.filter((member) => BigInt(member.power) * 3n >= BigInt(power.total));
  const ready = `${power.ready_percent}% of it ${launch ? "has opted in or assigned a key" : "is not jailed"}`;
  return [
    `${power.enough ? "Enough" : "Too little"} power is there to make blocks: ${ready}.`,
    `More than two thirds must be online, which takes at least ${counted(power.fewest_validators, "validator")}.`,
    ...vital.map(({ moniker }) => `The chain halts whenever ${nameText(moniker)} is down.`),
  ];
}

export const consumerStatusLines = (status: ConsumerStatus): string[] =>
  paragraphs([
    summaryLines(status),
    setLines(status),
    exceptionLines(status),
    launchSentences(status).flatMap((sentence) => wrapped(sentence)),
    powerSentences(status).flatMap((sentence) => wrapped(sentence)),
  ]);
