import { stringifyJson } from "../../../encoding/json/stringify.ts";
import { isJsonNumber, isJsonObject, type Json, JsonNumber } from "../../../encoding/json/value.ts";
import type { Field } from "../../../encoding/protobuf/descriptor.ts";
import { formatTime, SECOND } from "../../../encoding/time.ts";
import { parseTypedDuration, parseTypedTime } from "../../../text/typed-times.ts";

/** The two ways in which gaiad reads a message: a consumer's file as a Go struct, and any other as proto JSON. */
export type Dialect = "go" | "proto";

const NUMBER = /^([+-]?)(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i;

/** A whole number, in quotes or not: `1000`, `"1_000"`, or `1e3` as some tools write it. */
function wholeNumber(json: Json): bigint {
  const text = isJsonNumber(json) || typeof json === "string" ? String(json).trim() : "";
  if (/^[+-]?[1-9]\d{0,2}([.,' ]\d{3})+$/.test(text)) {
    throw new Error("It must be a whole number, with no mark between the thousands.");
  }
  const [, sign, whole, fraction = "", exponent = "0"] = NUMBER.exec(text.replace(/(?<=\d)_(?=\d)/g, "")) ?? [];
  const shift = BigInt(exponent) - BigInt(fraction.length);
  const [digits, scale] = [BigInt(`${sign ?? ""}${whole ?? 0}${fraction}`), 10n ** (shift < 0n ? -shift : shift)];
  if (whole === undefined || (shift < 0n && digits % scale !== 0n)) throw new Error("It must be a whole number.");
  return shift < 0n ? digits / scale : digits * scale;
}

function integerOfKind(json: Json, kind: string): bigint {
  const [value, bits] = [wholeNumber(json), kind.endsWith("64") ? 64n : 32n];
  const least = kind.startsWith("uint") ? 0n : -(2n ** (bits - 1n));
  const most = least + 2n ** bits - 1n;
  if (value < least) throw new Error(`It cannot be less than ${least}.`);
  if (value > most) throw new Error(`It does not fit in ${bits} bits: the most is ${most}.`);
  return value;
}

function duration(json: Json, dialect: Dialect): Json {
  const hasUnit = typeof json === "string" && !/^[\d\s_.,+-]+(e\+?\d+)?$/i.test(json);
  const nanoseconds = hasUnit ? parseTypedDuration(json) : integerOfKind(json, "int64");
  if (dialect === "go") return new JsonNumber(String(nanoseconds));
  if (hasUnit || nanoseconds === 0n || nanoseconds >= SECOND) return `${nanoseconds}ns`;
  throw new Error(`It could be seconds or nanoseconds. Give it a unit, as in "${nanoseconds}s".`);
}

/** A bare number, or YAML's `true`, stands for its text where text is wanted. */
export const looseText = (json: Json): Json => (isJsonNumber(json) || typeof json === "boolean" ? String(json) : json);

export const looseBoolean = (json: Json): Json =>
  typeof json === "string" && /^(true|false)$/i.test(json) ? /^t/i.test(json) : json;

/** Metadata is text that mostly holds JSON, which is easier to write without the second layer of quotes. */
export const looseMetadata = (json: Json): Json =>
  isJsonObject(json) ? stringifyJson(json, { escapeHtml: false }) : looseText(json);

/** Rewrites one value as gaiad would need it. An error says why the value has no safe reading. */
export function looseValue(field: Field, json: Json, dialect: Dialect): Json {
  switch (field.kind) {
    case "int32":
    case "uint32":
    case "int64":
    case "uint64":
    case "sfixed64":
      return new JsonNumber(String(integerOfKind(json, field.kind)));
    case "duration":
      return duration(json, dialect);
    case "timestamp":
      return formatTime(parseTypedTime(typeof json === "string" ? json : ""));
    case "bool":
      return looseBoolean(json);
    case "int":
      return isJsonNumber(json) ? String(wholeNumber(json)) : json;
    case "string":
      return field.name === "metadata" ? looseMetadata(json) : looseText(json);
    case "bytes":
    case "dec":
      return isJsonNumber(json) ? String(json) : json;
    default:
      return json;
  }
}
