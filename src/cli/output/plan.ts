import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { Json } from "../../encoding/json/value.ts";
import type { Change } from "../../plan/changes.ts";
import { oneLine, paragraphs, table, wrapped } from "../../text/layout.ts";
import type { Preview } from "../plan/preview.ts";

const valueText = (json: Json): string => (json === null ? "(none)" : stringifyJson(json, { escapeHtml: false }));

/** Values are never cut short: they are what the person is asked to agree to. */
const changeLine = ({ field, before, after }: Change): string =>
  oneLine(
    before === null ? `+ ${field}: ${valueText(after)}` : `~ ${field}: ${valueText(before)} -> ${valueText(after)}`,
  );

function stepLines({ transactions, proposal }: Preview): string[] {
  const steps = transactions.flatMap(({ purpose, messages, gas, fee }, at) => [
    `${at + 1}. Send a transaction to ${purpose}`,
    `   ${messages.map((type) => type.replace(/.*\./, "")).join(", ")}`,
    gas === null ? "   Its gas is known once the one before is in a block." : `   Gas ${gas}, fee ${fee || "none"}`,
  ]);
  return proposal ? [...steps, `${transactions.length + 1}. Write a proposal for governance to pass`] : steps;
}

function setLines({ consumer_id, validators }: Preview["validator_sets"][number]): string[] {
  const moved = validators.filter(({ before, after, new_key }) => before !== after || new_key);
  if (moved.length === 0) return [`The next validator set of consumer ${consumer_id} stays as it is.`];
  const rows = moved.map((it) => [it.moniker, it.before ?? "-", it.after ?? "-", it.new_key ? "new key" : ""]);
  return [
    `In the next validator set of consumer ${consumer_id}:`,
    ...table([["VALIDATOR", "POWER", "AFTER", ""], ...rows], [0]),
  ];
}

const findingLines = ({ level, text, hints }: Preview["findings"][number]): string[] => [
  ...wrapped(`${level}: ${text}`),
  ...hints.map((hint) => `  ${hint}`),
];

export function planLines(subject: string, preview: Preview): string[] {
  if (preview.changes.length === 0) return [`${subject} matches the file. There is nothing to do.`];
  return paragraphs([
    [`${subject}:`, ...preview.changes.map((change) => `  ${changeLine(change)}`)],
    stepLines(preview),
    ...preview.validator_sets.map(setLines),
    ...preview.findings.map(findingLines),
  ]);
}
