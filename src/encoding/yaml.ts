// Scripts read the reference's YAML with grep and awk, so this writes the same bytes: go-yaml's order of keys, its
// choice of quotes, and its folding. No YAML library for JavaScript makes the same choices.
import { MAX_INT64, MAX_UINT64, parseInteger, parseIntegerLiteral } from "./integer.ts";
import { isJsonArray, isJsonNumber, isJsonObject, type Json, type JsonObject } from "./json/value.ts";

const WIDTH = 80;
const LONGEST_SIMPLE_KEY = 128;

const KEYWORDS = new Set([
  ...["", "~", ".nan", ".NaN", ".NAN"],
  ...["y", "n", "yes", "no", "true", "false", "on", "off", "null"].flatMap((word) => [
    word,
    word.charAt(0).toUpperCase() + word.slice(1),
    word.toUpperCase(),
  ]),
  ...[".inf", ".Inf", ".INF"].flatMap((word) => [word, `+${word}`, `-${word}`]),
]);

/** On one line, and with nothing in it to escape. */
const SIMPLE = /^[ !#-[\]-~]*$/;

// Compiling all of these patterns would take as long as a query, so cheaper tests go before them.
const FLOAT = /^[+-]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][+-]?\d+)?$/;
const BASE_60 = /^[+-]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/;
const CLOCK = /(?:[01]?\d|2[0-3]):[0-5]?\d:[0-5]?\d(?:[.,]\d+)?/.source;
const ZONE = /(?:Z|[+-](?:[01]\d|2[0-4]):(?:[0-5]\d|60))/.source;
const TIMESTAMP = new RegExp(`^(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[Tt]${CLOCK}${ZONE}| +${CLOCK})?$`);

const BREAKS = ["\n", "\u2028", "\u2029"];
const hasBreak = (text: string): boolean => BREAKS.some((each) => text.includes(each));
const UNPRINTABLE = /[^\n -~\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;
const NEEDS_ESCAPE = /["\\\u2028\u2029]|[^ -~\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/gu;
const LOOKS_LIKE_SYNTAX = /^(?:[ #,[\]{}&*!|>'"%@`]|[?-](?: |$)|---|\.\.\.)|:(?: |$)| #| $/;

// biome-ignore format: short enough to read at a glance
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\0": "0", "\x07": "a", "\b": "b", "\t": "t", "\n": "n", "\v": "v", "\f": "f", "\r": "r", "\x1b": "e",
  '"': '"', "\\": "\\", "\x85": "N", "\u2028": "L", "\u2029": "P",
};

const fits64Bits = (value: bigint | undefined): boolean =>
  value !== undefined && value >= -MAX_INT64 - 1n && value <= MAX_UINT64;

function isTimestamp(text: string): boolean {
  const [, year, month, day] = TIMESTAMP.exec(text) ?? [];
  if (year === undefined) return false;
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  return date.getUTCMonth() === Number(month) - 1;
}

/** Whether a reader would take the text, unquoted, for something other than a string. */
function readsAsOtherType(text: string): boolean {
  if (KEYWORDS.has(text)) return true;
  if (!"0123456789+.-".includes(text.charAt(0))) return false;
  if (text[4] === "-" && isTimestamp(text)) return true;
  const digits = text.startsWith(".") ? text.replace(/(?<=\d)_(?=\d)/g, "") : text.replaceAll("_", "");
  if (Number.isFinite(Number(digits)) && FLOAT.test(digits)) return true;
  const mayHaveBase = digits.slice(0, 2).includes("0");
  return (mayHaveBase && fits64Bits(parseIntegerLiteral(digits))) || (text.includes(":") && BASE_60.test(text));
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [letter, width] = code <= 0xff ? ["x", 2] : code <= 0xffff ? ["u", 4] : ["U", 8];
  return `\\${NAMED_ESCAPES[character] ?? letter + code.toString(16).toUpperCase().padStart(width, "0")}`;
}

/** Continues on a new line at each space that lies past the width. Only double quotes can carry a second space over. */
function fold(text: string, start: number, margin: string, quote: "" | "'" | '"'): string {
  if (start + text.length + 1 <= WIDTH || !text.includes(" ")) return quote + text + quote;
  let [folded, column] = [quote, start + quote.length];
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const isFirstSpace = character === " " && at > 0 && at < text.length - 1 && text[at - 1] !== " ";
    const isDoubled = text[at + 1] === " ";
    if (isFirstSpace && column > WIDTH && (quote === '"' || !isDoubled)) {
      const lead = margin + (isDoubled ? "\\" : "");
      folded += `\n${lead}`;
      column = lead.length;
    } else {
      folded += character;
      column = hasBreak(character) ? 0 : column + 1;
    }
  }
  return folded + quote;
}

const indentLines = (text: string, margin: string): string =>
  text.replace(/[\n\u2028\u2029](?=[^\n\u2028\u2029])/g, `$&${margin}`);

function blockScalar(text: string, margin: string): string {
  const indentHint = /^[ \n\u2028\u2029]/.test(text) ? "2" : "";
  const [beforeLast = "\n", last = ""] = [text.at(-2), text.at(-1)];
  const chompHint = !hasBreak(last) ? "-" : hasBreak(beforeLast) ? "+" : "";
  return `|${indentHint}${chompHint}${indentLines(`\n${text}`, margin)}`;
}

/** `column` is where the text starts, and `margin` is what goes before any further line of it. */
function stringScalar(text: string, column: number, margin: string): string {
  if (SIMPLE.test(text)) {
    if (readsAsOtherType(text)) return fold(text, column, margin, '"');
    if (!LOOKS_LIKE_SYNTAX.test(text)) return fold(text, column, margin, "");
  }
  const needsEscapes = UNPRINTABLE.test(text) || / [\n\u2028\u2029]/.test(text);
  const hasLines = text.includes("\n");
  if (hasLines && !needsEscapes && !text.endsWith(" ")) return blockScalar(text, margin);
  if (hasLines || needsEscapes || /[\u2028\u2029] /.test(text) || readsAsOtherType(text)) {
    return fold(text.replace(NEEDS_ESCAPE, escapeCharacter), column, margin, '"');
  }
  if (!LOOKS_LIKE_SYNTAX.test(text) && !hasBreak(text)) return fold(text, column, margin, "");
  return fold(indentLines(text.replaceAll("'", "''"), margin), column, margin, "'");
}

/** An integer of 64 bits stays as it is. Any other number goes through a double, and is written as Go's `%g`. */
function numberScalar(text: string): string {
  const integer = parseInteger(text);
  if (fits64Bits(integer)) return String(integer);
  const value = Number(text);
  if (!Number.isFinite(value)) return text;
  const isModerate = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6);
  return isModerate ? String(value) : value.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
}

// Unicode's tables take a millisecond to load, and few keys need them.
const isLetter = (character: string): boolean => (character < "\x80" ? /[a-z]/i : /\p{L}/u).test(character);

/** Letters come after everything else, and digits compare as numbers: `a_b`, `a2`, `a10`, `ab`. */
function compareKeys(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [left, right] = [a[at], b[at]];
  if (left === undefined || right === undefined) return a.length - b.length;
  const byCode = left < right ? -1 : 1;
  if (isLetter(left) || isLetter(right)) return Number(isLetter(left)) - Number(isLetter(right)) || byCode;
  // A zero inside a number is not a leading zero.
  const lead = (left === "0" || right === "0") && /[1-9]\d*$/.test(a.slice(0, at)) ? "1" : "";
  const digits = (key: string) => lead + key.slice(at).replace(/\D.*/s, "");
  return Number(digits(a)) - Number(digits(b)) || digits(a).length - digits(b).length || byCode;
}

function sortedMembers(object: JsonObject): [string, Json][] {
  const members = Object.entries(object).filter((member): member is [string, Json] => member[1] !== undefined);
  return members.sort(([a], [b]) => compareKeys(a, b));
}

const isBlock = (json: Json): boolean =>
  isJsonArray(json) ? json.length > 0 : isJsonObject(json) && Object.values(json).some((each) => each !== undefined);

function scalarLine(json: Json, column: number, margin: string): string {
  if (typeof json === "string") {
    const text = stringScalar(json, column, margin);
    return hasBreak(text.slice(-1)) ? text : `${text}\n`;
  }
  if (isJsonNumber(json)) return `${numberScalar(String(json))}\n`;
  return `${isJsonArray(json) ? "[]" : isJsonObject(json) ? "{}" : json}\n`;
}

/** A value after `-`, `?` or `:` at the margin. */
function marked(mark: string, json: Json, margin: string): string {
  const inner = `${margin}  `;
  return `${mark} ${isBlock(json) ? block(json, inner) : scalarLine(json, inner.length, inner)}`;
}

function member(key: string, json: Json, margin: string): string {
  if (Buffer.byteLength(key) > LONGEST_SIMPLE_KEY || (!SIMPLE.test(key) && /[\n\r\x85\u2028\u2029]/.test(key))) {
    return marked("?", key, margin) + margin + marked(":", json, margin);
  }
  const label = `${stringScalar(key, Number.NEGATIVE_INFINITY, "")}:`;
  const inner = isBlock(json) && isJsonArray(json) ? margin : `${margin}  `;
  if (isBlock(json)) return `${label}\n${inner}${block(json, inner)}`;
  return `${label} ${scalarLine(json, margin.length + label.length + 1, inner)}`;
}

/** The lines of a list or an object that is not empty. The first has its margin already. */
function block(json: Json, margin: string): string {
  if (isJsonArray(json)) return json.map((item) => marked("-", item, margin)).join(margin);
  const members = isJsonObject(json) ? sortedMembers(json) : [];
  return members.map(([key, value]) => member(key, value, margin)).join(margin);
}

/** The text that the reference prints for `--output text`, with a newline at the end. */
export const toYaml = (json: Json): string => (isBlock(json) ? block(json, "") : scalarLine(json, 0, "  "));
