// An argument that is a whole message, in the transaction commands that gaiad generates.
import { fromBase64, fromUtf8 } from "../../encoding/bytes.ts";
import { Dec } from "../../encoding/dec.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { isJsonObject, type Json } from "../../encoding/json/value.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { attempt } from "../../errors/attempt.ts";
import { Args } from "../framework/command.ts";
import type { Streams } from "../terminal/streams.ts";
import { parseDocument, readDocument, readPart } from "./documents/document.ts";

export const messageArgument = (what: string) =>
  Args.string({ required: true, description: `${what}, as JSON or the path of a .json file` });

/** gaiad takes a decimal here only as the wire has it: its 18 places with no point, and for some fields in base64. */
function withPoint(io: Streams, name: string, text: string): string {
  const digits = [text, attempt(() => fromUtf8(fromBase64(text)))].find((form) => /^-?\d+$/.test(form ?? ""));
  if (digits === undefined) return text;
  const value = Dec.fromAtomics(BigInt(digits));
  if (digits === text && !value.isZero()) io.advise(`${name} has no decimal point, so as in gaiad it means ${value}.`);
  return String(value);
}

function withPoints(io: Streams, { fields }: MessageType<object>, json: Json): Json {
  if (!isJsonObject(json)) return json;
  const decimals = fields.filter(({ kind }) => kind === "dec").flatMap(({ name, property }) => [name, property]);
  const members = Object.entries(json).map(([key, value]) => [
    key,
    decimals.includes(key) && typeof value === "string" ? withPoint(io, key, value) : value,
  ]);
  return Object.fromEntries(members);
}

export async function readMessageArgument<T extends object>(
  io: Streams,
  type: MessageType<T>,
  typed: string,
): Promise<T> {
  const document = await (typed.endsWith(".json") ? readDocument(io, typed) : parseDocument(typed, "the argument"));
  return readPart(document, (json) => fromProtoJson(type, withPoints(io, type, json)));
}
