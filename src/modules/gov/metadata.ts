import type { MsgSubmitProposal } from "#proto/cosmos/gov";
import { errors } from "./errors.ts";

const TEXT_FIELDS = ["title", "summary", "details", "proposal_forum_url", "vote_option_context"];

const isText = (value: unknown): boolean => value === null || typeof value === "string";

function fitsField(name: string, value: unknown): boolean {
  if (name === "authors") return value === null || (Array.isArray(value) && value.every(isText));
  return !TEXT_FIELDS.includes(name) || isText(value);
}

/** The fields by lower-case name, if the text is JSON that Go would read into the SDK's metadata record. */
function readRecord(text: string): ReadonlyMap<string, unknown> | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof json !== "object" || Array.isArray(json)) return undefined;
  const fields = Object.entries(json ?? {}).map(([name, value]) => [name.toLowerCase(), value] as const);
  return fields.every(([name, value]) => fitsField(name, value)) ? new Map(fields) : undefined;
}

/** Metadata is mostly a link. Where it is the record itself, it must not tell voters another story. */
export function requireMatchingMetadata(proposal: MsgSubmitProposal): void {
  const record = readRecord(proposal.metadata);
  if (!record) return;
  for (const field of ["title", "summary"] as const) {
    const stated = record.get(field) ?? "";
    if (stated === proposal[field]) continue;
    throw errors.invalidContent(`metadata ${field} '${stated}' must equal proposal ${field} '${proposal[field]}'`);
  }
}
