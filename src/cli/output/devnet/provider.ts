// The devnet's results as people read them.

import type { Outcome, SigningChange, Status } from "../../../devnet/devnet.ts";
import { parseDuration, parseTime } from "../../../encoding/time.ts";
import { paragraphs, table, wrapped } from "../../../text/layout.ts";
import { consumerKind, counted, roughly, shortTime } from "../../../text/words.ts";
import { guestLines, positionText } from "./guests.ts";

const NOTES_SHOWN = 3;

export const outcomeLines = (outcome: Outcome): string[] => [
  ...outcome.happenings.flatMap(({ text }) => wrapped(text)),
  `Made ${counted(outcome.blocks, "block")}. Now at ${positionText(outcome)}.`,
];

export function signingLines({ validator, halted, downtime }: SigningChange): string[] {
  const { name, down, standing } = validator;
  const sentences = [`${name} is ${down ? "down" : "up"}.`];
  if (halted) sentences.push("A third or more of the power is down, so the chain is halted.");
  else if (down && standing === "active") {
    sentences.push(
      `It is jailed once it has missed more than ${downtime.allowed} of its last ${downtime.window} blocks.`,
    );
  } else if (standing === "jailed") sentences.push("It stays jailed until it sends `tx slashing unjail`.");
  else if (standing !== "active") sentences.push(`It is ${standing}, so it has no blocks to sign.`);
  return wrapped(sentences.join(" "));
}

function chainLines(status: Status): string[] {
  const clock = status.block_time === null ? "wall" : `fixed, ${status.block_time} a block`;
  const skipped = parseDuration(status.skipped);
  return table([
    ["Chain", status.chain_id],
    ["Height", status.halted ? `${status.height} (halted: a third or more of the power is down)` : status.height],
    ["Time", shortTime(status.time)],
    ["Clock", skipped > 0n ? `${clock}; ${roughly(skipped)} skipped` : clock],
    ...(status.pool_owner ? [["Owner", status.pool_owner]] : []),
  ]);
}

function validatorLines({ validators, pool_owner }: Status): string[] {
  const ifStaked = (cell: string) => (pool_owner ? [] : [cell]);
  const rows = validators.map(({ name, power, tokens, standing, down }) => [
    name,
    power,
    ...ifStaked(tokens),
    down ? `${standing}, down` : standing,
  ]);
  return table([["VALIDATOR", "POWER", ...ifStaked("TOKENS"), "STATE"], ...rows], [0]);
}

function consumerLines({ consumers, classic }: Status): string[] {
  if (consumers.length === 0) return ["No consumers yet."];
  const rows = consumers.map((it) => [it.id, it.chain_id, it.name, it.phase, consumerKind(it.top_n, classic)]);
  return table([["CONSUMER", "CHAIN ID", "NAME", "PHASE", "KIND"], ...rows], [1, 2]);
}

function dueLines(status: Status): string[] {
  const rows = status.upcoming.map(({ time, description }) => {
    const wait = parseTime(time) - parseTime(status.time);
    return [wait > 0n ? `in ${roughly(wait)}` : "next block", description, shortTime(time)];
  });
  const epochHeight = BigInt(status.height) + BigInt(status.blocks_until_epoch);
  const epoch = [`in ${counted(status.blocks_until_epoch, "block")}`, "an epoch ends", `height ${epochHeight}`];
  return table([["DUE", "WHAT", "AT"], ...rows, epoch], [1]);
}

export function statusLines(status: Status): string[] {
  const notes = status.notes.slice(-NOTES_SHOWN).flatMap(({ height, text }) => wrapped(`Block ${height}: ${text}`));
  return paragraphs([
    chainLines(status),
    validatorLines(status),
    consumerLines(status),
    ...status.chains.map(guestLines),
    dueLines(status),
    notes,
  ]);
}
