import { messageOf } from "../../errors/explained-error.ts";
import type { Field, Fields, MessageType, ScalarKind } from "../protobuf/descriptor.ts";
import { parseTime } from "../time.ts";
import { goTypeName } from "./go-names.ts";
import { readScalar } from "./scalars.ts";
import { isJsonArray, isJsonNumber, isJsonObject, type Json, jsonKind } from "./value.ts";

/** Where a value is, in the two terms that Go's errors use: the innermost struct, and the keys from the top. */
interface Place {
  readonly struct: string;
  readonly keys: readonly string[];
}

const INTEGER_KINDS: readonly string[] = ["int32", "uint32", "int64", "uint64", "duration", "enum"];

const GO_TYPES: Partial<Record<ScalarKind, string>> = { bytes: "[]uint8", duration: "time.Duration", dec: "string" };

function goTypeOf(field: Field): string {
  if (field.kind === "message") return goTypeName(field.type);
  return field.kind === "enum" ? "int32" : (GO_TYPES[field.kind] ?? field.kind);
}

function mismatch(found: string, { struct, keys }: Place, goType: string): Error {
  const target = keys.length === 0 ? "value" : `struct field ${struct}.${keys.join(".")}`;
  return new Error(`json: cannot unmarshal ${found} into Go ${target} of type ${goType}`);
}

function readInteger(field: Field, json: Json, place: Place): bigint | number {
  if (!isJsonNumber(json)) throw mismatch(jsonKind(json), place, goTypeOf(field));
  const [text, isSigned] = [String(json), !field.kind.startsWith("uint")];
  const bits = field.kind === "duration" || field.kind.endsWith("64") ? 64 : 32;
  const value = (isSigned ? /^-?\d+$/ : /^\d+$/).test(text) ? BigInt(text) : undefined;
  if (value === undefined || value !== (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, value)) {
    throw mismatch(`number ${text}`, place, goTypeOf(field));
  }
  return bits === 64 ? value : Number(value);
}

function readValue(field: Field, json: Json, place: Place): unknown {
  if (field.kind === "message") return readMessage(field.type, json, place);
  if (INTEGER_KINDS.includes(field.kind)) return readInteger(field, json, place);
  const fits = field.kind === "bool" ? typeof json === "boolean" : typeof json === "string" || json === null;
  if (!fits && field.kind === "timestamp") throw new Error("Time.UnmarshalJSON: input is not a JSON string");
  if (!fits && !(field.kind === "bytes" && isJsonArray(json))) throw mismatch(jsonKind(json), place, goTypeOf(field));
  try {
    return field.kind === "timestamp" ? parseTime(String(json)) : readScalar(field, json);
  } catch (error) {
    throw new Error(`${messageOf(error)} (at ${place.keys.join(".")})`);
  }
}

function readField(field: Field, json: Json, place: Place): unknown {
  // Go leaves a field as it is on `null`. Only a decimal, which reads itself, objects.
  if (json === null && field.kind !== "dec") return undefined;
  if (!field.repeated) return readValue(field, json, place);
  if (!isJsonArray(json)) throw mismatch(jsonKind(json), place, `[]${goTypeOf(field)}`);
  return json.map((item) => readValue(field, item, place));
}

/** The field that Go fills from a key: the one of that name, in capitals or not. */
const fieldForKey = (type: MessageType<object>, key: string): Field | undefined =>
  type.fields.find(({ name }) => name.toUpperCase().toLowerCase() === key.toUpperCase().toLowerCase());

function readMessage(type: MessageType<object>, json: Json, place: Place): object {
  if (json === null) return type.create();
  if (!isJsonObject(json)) throw mismatch(jsonKind(json), place, goTypeName(type));
  const struct = type.name.slice(type.name.lastIndexOf(".") + 1);
  const message: Fields = {};
  for (const [key, member = null] of Object.entries(json)) {
    const field = fieldForKey(type, key);
    if (!field) continue;
    const keys = [...place.keys, field.name];
    if (field.property in message) throw new Error(`${keys.join(".")} is given twice, the second time as "${key}"`);
    message[field.property] = readField(field, member, { struct, keys });
  }
  // The reference crashes on a decimal that is left out, and zero would be a guess at what was meant.
  const missing = type.fields.find(({ kind, property }) => kind === "dec" && !(property in message));
  if (missing) throw new Error(`${[...place.keys, missing.name].join(".")} is missing`);
  return type.create(message);
}

/**
 * Reads a message as Go's `encoding/json` reads its generated struct, which is how the reference reads a consumer's
 * file. Unlike proto JSON, numbers are bare, a duration is nanoseconds, and unknown keys are dropped.
 */
export function fromGoJson<T extends object>(type: MessageType<T>, json: Json): T {
  // The message was built from the descriptor of `T`.
  return readMessage(type, json, { struct: "", keys: [] }) as T;
}
