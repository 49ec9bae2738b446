// The devnet's results as people read them.
import type { Outcome, SigningChange, Status } from "../../devnet/devnet.ts";
import { DAY, type Duration, HOUR, MINUTE, parseDuration, parseTime, SECOND } from "../../encoding/time.ts";
import { table, wrapped } from "../table.ts";
import { guestLines } from "./guest-text.ts";
import { counted, positionText, shortTime } from "./words.ts";

const NOTES_SHOWN = 3;
const UNITS = [
  ["d", DAY],
  ["h", HOUR],
  ["m", MINUTE],
  ["s", SECOND],
] as const;

/** The two largest units: `21d 3h`. */
export function roughly(exact: Duration): string {
  const duration = exact < DAY ? exact : exact + HOUR / 2n;
  const parts = UNITS.map(
    ([name, unit], index) => [(duration % (UNITS[index - 1]?.[1] ?? duration + 1n)) / unit, name] as const,
  );
  const first = parts.findIndex(([count]) => count > 0n);
  const shown = parts.slice(first, first + 2).filter(([count]) => count > 0n);
  return shown.map((part) => part.join("")).join(" ") || "0s";
}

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
  ]);
}

function validatorLines({ validators }: Status): string[] {
  const rows = validators.map(({ name, power, tokens, standing, down }) => [
    name,
    power,
    tokens,
    down ? `${standing}, down` : standing,
  ]);
  return table([["VALIDATOR", "POWER", "TOKENS", "STATE"], ...rows], [0]);
}

function consumerLines({ consumers }: Status): string[] {
  if (consumers.length === 0) return ["No consumers yet."];
  const rows = consumers.map(({ id, chain_id, name, phase, top_n }) => [
    id,
    chain_id,
    name,
    phase,
    top_n > 0 ? `Top ${top_n}` : "opt-in",
  ]);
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
  const sections = [
    chainLines(status),
    validatorLines(status),
    consumerLines(status),
    ...status.chains.map(guestLines),
    dueLines(status),
    notes,
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}
