import { toBase64, toUpperHex } from "../bytes.ts";
import { Any } from "../protobuf/any.ts";
import type { EnumType, Field, Fields, MessageType, Sdk } from "../protobuf/descriptor.ts";
import { tryOpening } from "../protobuf/registry.ts";
import { type Duration, formatSortableTime, SECOND } from "../time.ts";
import type { Json, JsonObject } from "./value.ts";

/** Cuts a nine-digit fraction to six, three or no digits, where that loses nothing. */
const trimFraction = (decimal: string): string => decimal.replace(/\.0{9}$|(?<=\.(?:\d{3})+)(?:000)+$/, "");

function durationJson(duration: Duration): string {
  if (duration < 0n) return `-${durationJson(-duration)}`;
  return `${trimFraction(`${duration / SECOND}.${String(duration % SECOND).padStart(9, "0")}`)}s`;
}

/** A value with no name stays a number. */
const enumJson = (type: EnumType, value: number): Json =>
  Object.keys(type.values).find((name) => type.values[name] === value) ?? value;

/** Go holds absent bytes as nil, and writes that as `null`. */
export const bytesJson = (field: Field, bytes: Uint8Array): Json =>
  bytes.length === 0 && !field.repeated && !field.oneof ? null : toBase64(bytes);

/** One value of a field. The casts take the descriptor's word for what the field holds. */
export function protoValueJson(field: Field, value: unknown, sdk?: Sdk): Json {
  switch (field.kind) {
    case "string":
    case "bool":
    case "int32":
    case "uint32":
    case "double":
      return value as Json;
    case "int64":
    case "uint64":
    case "sfixed64":
    case "int":
    case "dec":
      return String(value);
    case "bytes":
      return field.hex ? toUpperHex(value as Uint8Array) : bytesJson(field, value as Uint8Array);
    case "timestamp":
      return `${trimFraction(formatSortableTime(value as bigint))}Z`;
    case "duration":
      return durationJson(value as bigint);
    case "enum":
      return enumJson(field.type, value as number);
    case "message":
      return messageJson(field.type, value as object, sdk);
  }
}

function anyJson(any: Any, sdk: Sdk | undefined): JsonObject {
  const opened = tryOpening(any);
  const members = opened ? messageJson(opened.type, opened.content, sdk) : { value: toBase64(any.value) };
  return { "@type": any.typeUrl, ...members };
}

function messageJson(type: MessageType<object>, message: object, sdk: Sdk | undefined): JsonObject {
  if (type === Any) return anyJson(message as Any, sdk);
  const json: Record<string, Json> = {};
  for (const field of type.fields) {
    const value = (message as Fields)[field.property];
    if (field.recent && sdk !== "0.53" && (value === undefined || value === false)) continue;
    if (field.repeated) json[field.name] = (value as unknown[]).map((item) => protoValueJson(field, item, sdk));
    else if (value !== undefined) json[field.name] = protoValueJson(field, value, sdk);
    else if (!field.oneof) json[field.name] = null;
  }
  return json;
}

/** The JSON of transactions, genesis and REST: every field that this SDK has, under its name in the .proto file. */
export const toProtoJson = <T extends object>(
  type: MessageType<T>,
  message: NoInfer<T>,
  sdk: Sdk = "0.50",
): JsonObject => messageJson(type, message, sdk);
