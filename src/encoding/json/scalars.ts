import { messageOf } from "../../errors/explained-error.ts";
import { fromBase64, fromHex } from "../bytes.ts";
import { Dec } from "../dec.ts";
import { fitsInt, parseInteger, parseIntegerLiteral } from "../integer.ts";
import type { EnumType, Field, ScalarKind } from "../protobuf/descriptor.ts";
import { LAST_TIME, parseDuration, parseTime, type Time, ZERO_TIME } from "../time.ts";
import { parseJsonAsGo } from "./parse.ts";
import { isJsonArray, isJsonNumber, type Json, jsonKind } from "./value.ts";

export const wrongKind = (json: Json, goType: string): Error =>
  new Error(`json: cannot unmarshal ${jsonKind(json)} into Go value of type ${goType}`);

function readString(json: Json): string {
  if (json === null) return "";
  if (typeof json !== "string") throw wrongKind(json, "string");
  return json;
}

function readBool(json: Json): boolean {
  if (json !== null && typeof json !== "boolean") throw wrongKind(json, "bool");
  return json === true;
}

/** The text of a number, which may come in quotes. */
function readNumberText(json: Json, goType: string): string {
  const number = typeof json === "string" ? parseJsonAsGo(json) : json;
  if (number === null) return "0";
  if (!isJsonNumber(number)) throw wrongKind(number, goType);
  return String(number);
}

function readInteger(json: Json, sign: "int" | "uint", bits: number): bigint {
  const text = readNumberText(json, sign + bits);
  const value = sign === "uint" && text.startsWith("-") ? undefined : parseInteger(text);
  if (value !== undefined && value === (sign === "int" ? BigInt.asIntN : BigInt.asUintN)(bits, value)) return value;
  throw new Error(`json: cannot unmarshal number ${text} into Go value of type ${sign}${bits}`);
}

function readBytes(json: Json): Uint8Array {
  if (isJsonArray(json)) return Buffer.from(json.map((item) => Number(readInteger(item, "uint", 8))));
  if (json !== null && typeof json !== "string") throw wrongKind(json, "[]uint8");
  return fromBase64(json ?? "");
}

function readInt(json: Json): bigint {
  const text = readString(json);
  const value = parseIntegerLiteral(text);
  if (value === undefined) throw new Error(`math/big: cannot unmarshal ${JSON.stringify(text)} into a *big.Int`);
  if (!fitsInt(value)) throw new Error(`integer out of range: ${text}`);
  return value;
}

function readText<T>(json: Json, parse: (text: string) => T, complaint: string): T {
  const text = readString(json);
  try {
    return parse(text);
  } catch (error) {
    throw new Error(`${complaint}: ${messageOf(error)}`);
  }
}

function readTimestamp(json: Json): Time {
  const time = readText(json, parseTime, "bad Timestamp, should be RFC 3339 encoded");
  if (time < ZERO_TIME || time > LAST_TIME) throw new Error(`timestamp: ${json} is outside the years 1 to 9999`);
  return time;
}

function readEnum(type: EnumType, json: Json): number {
  if (typeof json !== "string") return Number(readInteger(json, "int", 32));
  const value = Object.hasOwn(type.values, json) ? type.values[json] : undefined;
  if (value === undefined) throw new Error(`unknown value ${JSON.stringify(json)} for enum ${type.name}`);
  return value;
}

const READERS: Readonly<Record<ScalarKind, (json: Json) => unknown>> = {
  string: readString,
  bytes: readBytes,
  bool: readBool,
  int32: (json) => Number(readInteger(json, "int", 32)),
  uint32: (json) => Number(readInteger(json, "uint", 32)),
  int64: (json) => readInteger(json, "int", 64),
  uint64: (json) => readInteger(json, "uint", 64),
  sfixed64: (json) => readInteger(json, "int", 64),
  double: (json) => Number(readNumberText(json, "float64")),
  int: readInt,
  dec: (json) => Dec.fromString(readString(json)),
  timestamp: readTimestamp,
  duration: (json) => readText(json, parseDuration, "bad Duration"),
};

/** Reads one value of any field but a message from proto JSON. Errors are in the reference's words. */
export function readScalar(field: Exclude<Field, { kind: "message" }>, json: Json): unknown {
  if (field.kind === "enum") return readEnum(field.type, json);
  return field.hex ? fromHex(readString(json)) : READERS[field.kind](json);
}
