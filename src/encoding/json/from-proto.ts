import { messageOf } from "../../errors/explained-error.ts";
import { Any, pack } from "../protobuf/any.ts";
import type { Field, Fields, MessageType } from "../protobuf/descriptor.ts";
import { requireType } from "../protobuf/registry.ts";
import { goTypeName } from "./go-names.ts";
import { readScalar, wrongKind } from "./scalars.ts";
import { stringifyJson } from "./stringify.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "./value.ts";

export interface ReadOptions {
  readonly allowUnknown?: boolean;
}

interface Reading extends ReadOptions {
  /** The keys and indexes that lead to the value being read. After an error, they say where it was. */
  readonly path: (string | number)[];
}

function readValue(field: Field, json: Json, reading: Reading): unknown {
  return field.kind === "message" ? readMessage(field.type, json, reading) : readScalar(field, json);
}

function readField(field: Field, json: Json, reading: Reading): unknown {
  if (json === null && (field.repeated || field.optional)) return undefined;
  if (!field.repeated) return readValue(field, json, reading);
  if (!isJsonArray(json)) throw wrongKind(json, "[]json.RawMessage");
  return json.map((item, index) => {
    reading.path.push(index);
    const value = readValue(field, item, reading);
    reading.path.pop();
    return value;
  });
}

function readAny({ "@type": typeUrl, ...content }: JsonObject, reading: Reading): Any {
  if (typeUrl === undefined || typeUrl === null) throw new Error("Any JSON doesn't have '@type'");
  if (typeof typeUrl !== "string") {
    throw new Error(`can't unmarshal Any's '@type': ${JSON.stringify(stringifyJson(typeUrl))}`);
  }
  const type = requireType(typeUrl);
  try {
    return pack(type, readMessage(type, content, reading));
  } catch (error) {
    throw new Error(`can't unmarshal Any nested proto *${goTypeName(type)}: ${messageOf(error)}`);
  }
}

function readMessage(type: MessageType<object>, json: Json, reading: Reading): object {
  if (json === null) return readMessage(type, {}, reading);
  if (!isJsonObject(json)) throw wrongKind(json, `map[string]${type === Any ? "*" : ""}json.RawMessage`);
  if (type === Any) return readAny(json, reading);
  const message: Fields = {};
  let known = 0;
  for (const field of type.fields) {
    // Where both spellings are present, the reference takes the camel-case one.
    const key = json[field.property] === undefined ? field.name : field.property;
    const member = json[key];
    if (member === undefined) continue;
    if (field.oneof) for (const rival of type.fields) if (rival.oneof === field.oneof) delete message[rival.property];
    reading.path.push(key);
    message[field.property] = readField(field, member, reading);
    reading.path.pop();
    known++;
  }
  if (!reading.allowUnknown && known < Object.keys(json).length) refuseUnknownFields(type, json);
  return type.create(message);
}

function refuseUnknownFields(type: MessageType<object>, json: JsonObject): void {
  const isKnown = (key: string) => type.fields.some((field) => field.name === key || field.property === key);
  const unknown = Object.keys(json).find((key) => json[key] !== undefined && !isKnown(key));
  if (unknown !== undefined) throw new Error(`unknown field ${JSON.stringify(unknown)} in ${goTypeName(type)}`);
}

/** Takes what the reference takes. An error is the reference's text, and then the path of the field at fault. */
export function fromProtoJson<T extends object>(type: MessageType<T>, json: Json, options: ReadOptions = {}): T {
  const reading: Reading = { ...options, path: [] };
  try {
    // The message was built from the descriptor of `T`.
    return readMessage(type, json, reading) as T;
  } catch (error) {
    if (reading.path.length === 0) throw error;
    const path = reading.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    throw new Error(`${messageOf(error)} (at ${path.slice(1)})`);
  }
}
