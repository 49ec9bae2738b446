import { toBase64 } from "../bytes.ts";
import type { Field, Fields, MessageType } from "../protobuf/descriptor.ts";
import { formatTime, type Time } from "../time.ts";
import { type Json, JsonNumber, type JsonObject } from "./value.ts";

// The casts take the descriptor's word for what a field holds.
function valueJson(field: Field, value: unknown): Json {
  if (field.kind === "message") return toGoJson(field.type, value as object);
  if (field.kind === "bytes") return toBase64(value as Uint8Array);
  if (field.kind === "timestamp") return formatTime(value as Time);
  if (field.kind === "dec") return String(value);
  return typeof value === "bigint" ? new JsonNumber(String(value)) : (value as Json);
}

/** A message as Go's `encoding/json` writes its struct: bare numbers, and no empty fields. */
export function toGoJson<T extends object>(type: MessageType<T>, message: NoInfer<T>): JsonObject {
  const json: Record<string, Json> = {};
  for (const field of type.fields) {
    const value = (message as Fields)[field.property];
    if (!value || (value as ArrayLike<unknown>).length === 0) continue;
    const member = field.repeated
      ? (value as unknown[]).map((item) => valueJson(field, item))
      : valueJson(field, value);
    if (field.oneof) json.Sum = { [field.name]: member };
    else json[field.name] = member;
  }
  return json;
}
