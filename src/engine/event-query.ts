// CometBFT's query language: conditions on events' attributes, joined by AND.

import type { Event } from "#proto/tendermint/abci";
import { byteLength } from "../encoding/bytes.ts";
import { parseTime } from "../encoding/time.ts";
import { attempt } from "../errors/attempt.ts";
import { ascending } from "../structures/order.ts";

const MAX_QUERY_BYTES = 512;

/** By the names that CometBFT's errors give them. Made on demand, since making them loads Unicode's tables. */
const tokenPatterns = () =>
  [
    ["number", /(\d+(?:\.\d*)?)/y],
    ["string", /'([^']*)'/y],
    ["timestamp", /TIME ([-T:+Z\d]*)/y],
    ["datestamp", /DATE ([-\d]*)/y],
    ["<= operator", /(<=)/y],
    [">= operator", /(>=)/y],
    ["< operator", /(<)/y],
    ["> operator", /(>)/y],
    ["= operator", /(=)/y],
    ["AND operator", /(AND)(?![-.\p{L}\p{Nd}_])/uy],
    ["CONTAINS operator", /(CONTAINS)(?![-.\p{L}\p{Nd}_])/uy],
    ["EXISTS operator", /(EXISTS)(?![-.\p{L}\p{Nd}_])/uy],
    ["tag", /([\p{L}\p{Nd}_][-.\p{L}\p{Nd}_]*)/uy],
  ] as const;

type Kind = ReturnType<typeof tokenPatterns>[number][0];

interface Token {
  readonly kind: Kind;
  readonly text: string;
  readonly offset: number;
}

export interface Condition {
  /** An event's type, a dot, and an attribute's key. */
  readonly tag: string;
  /** The one text that passes, where there is just one. An index can look it up. */
  readonly exactly?: string;
  readonly test: (value: string) => boolean;
}

export type EventQuery = readonly Condition[];

const ORDERED: readonly Kind[] = ["number", "timestamp", "datestamp"];

/** Each operator, with the operands that it takes. */
const OPERATORS = new Map<Kind, readonly Kind[]>([
  ["<= operator", ORDERED],
  [">= operator", ORDERED],
  ["< operator", ORDERED],
  ["> operator", ORDERED],
  ["= operator", [...ORDERED, "string"]],
  ["CONTAINS operator", ["string"]],
  ["EXISTS operator", []],
]);

function tokenAt(text: string, offset: number): [Token, end: number] {
  for (const [kind, pattern] of tokenPatterns()) {
    pattern.lastIndex = offset;
    const found = pattern.exec(text)?.[1];
    if (found !== undefined) return [{ kind, text: found, offset }, pattern.lastIndex];
  }
  const reason = text[offset] === "'" ? "EOF" : `invalid input ${text[offset]} at offset ${offset + 1}`;
  throw new Error(`offset ${offset}: ${reason}`);
}

function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; text.slice(offset).trim() !== ""; ) {
    const [token, end] = tokenAt(text, offset + text.slice(offset).search(/\S/));
    tokens.push(token);
    offset = end;
  }
  return tokens;
}

/** Reads the number that a text starts with, so that `100stake` is 100. It is scaled to an exact integer. */
function leadingNumber(text: string): bigint | undefined {
  const [, whole, fraction = ""] = /^(\d{1,100})(?:\.(\d{1,36}))?/.exec(text) ?? [];
  return whole === undefined ? undefined : BigInt(whole + fraction.padEnd(36, "0"));
}

function orderedValue(kind: Kind, text: string): bigint | undefined {
  if (kind === "number") return leadingNumber(text);
  return attempt(() => parseTime(kind === "datestamp" ? `${text}T00:00:00Z` : text));
}

function conditionOf(tag: string, operator: string, { kind, text, offset }: Token): Condition {
  if (operator === "CONTAINS") return { tag, test: (value) => value.includes(text) };
  if (kind === "string") return { tag, exactly: text, test: (value) => value === text };
  const bound = orderedValue(kind, text);
  if (bound === undefined) throw new Error(`offset ${offset}: invalid ${kind} ${JSON.stringify(text)}`);
  const test = (value: string) => {
    const found = orderedValue(kind, value);
    return found !== undefined && operator.includes("<=>".charAt(ascending(found, bound) + 1));
  };
  return { tag, test };
}

export function parseEventQuery(text: string): EventQuery {
  if (byteLength(text) > MAX_QUERY_BYTES) throw new Error("maximum query length exceeded");
  const tokens = tokensOf(text);
  function expect(kinds: readonly Kind[]): Token {
    const token = tokens.shift();
    if (!token) throw new Error(`offset ${text.length}: EOF`);
    if (kinds.includes(token.kind)) return token;
    throw new Error(`offset ${token.offset}: got ${token.kind}, wanted ${kinds.join(", ").replace(/(.*),/, "$1 or")}`);
  }

  const conditions: Condition[] = [];
  do {
    const [tag, operator] = [expect(["tag"]).text, expect([...OPERATORS.keys()])];
    const operands = OPERATORS.get(operator.kind) ?? [];
    conditions.push(
      operands.length > 0 ? conditionOf(tag, operator.text, expect(operands)) : { tag, test: () => true },
    );
  } while (tokens.length > 0 && expect(["AND operator"]));
  return conditions;
}

/** A tag that names an event's type alone stands for an empty value. */
const holds = ({ tag, test }: Condition, { type, attributes }: Event): boolean =>
  tag === type
    ? test("")
    : tag.startsWith(type) && attributes.some(({ key, value }) => tag === `${type}.${key}` && test(value));

/** Each condition must hold of some event, and they need not hold of the same one. */
export const matchesEvents = (query: EventQuery, events: readonly Event[]): boolean =>
  query.every((condition) => events.some((event) => holds(condition, event)));
