import { fromGoJson } from "../../../encoding/json/from-go.ts";
import { fromProtoJson } from "../../../encoding/json/from-proto.ts";
import { readScalar } from "../../../encoding/json/scalars.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../../../encoding/json/value.ts";
import { Any } from "../../../encoding/protobuf/any.ts";
import type { Field, MessageType } from "../../../encoding/protobuf/descriptor.ts";
import { findType } from "../../../encoding/protobuf/registry.ts";
import { attempt } from "../../../errors/attempt.ts";
import { explained, messageOf } from "../../../errors/explained-error.ts";
import type { WrittenField, WrittenFields } from "../../../survey/advice/written.ts";
import { type Document, itemsOf, whereIs } from "./document.ts";
import { membersOf, namesOf } from "./field-names.ts";
import { type Dialect, looseValue } from "./loose-values.ts";
import { describeNotes, didYouMean, type FileNote, notesOn } from "./notes.ts";

// A message is read in two steps. What people write is first rewritten as gaiad would need it, and gaiad's own rules
// then read the result. So what it accepts keeps its meaning, and what nobody can read gets its error.

/** A message from a file, and how it was written. */
export interface MessageFile<T> {
  readonly message: T;
  readonly source: string;
  readonly fields: WrittenFields;
  readonly notes: readonly FileNote[];
}

/** What `query provider consumer-chain` shows that no message sets under that name. */
const QUERY_ONLY = ["consumer_id", "owner_address", "phase", "client_id"];

const MOST_FAULTS_SHOWN = 5;

function hintForUnknown(type: MessageType<object>, key: string): string {
  const section = type.fields.find((field) => field.kind === "message" && namesOf(field.type).includes(key));
  if (section) return `It belongs in ${section.name}.`;
  if (namesOf(type).includes(`new_${key}`)) return `To change it, write new_${key}.`;
  return QUERY_ONLY.includes(key) ? "The chain sets it, so it does no harm." : didYouMean(key, namesOf(type));
}

class Rewriter {
  readonly fields = new Map<string, WrittenField>();
  readonly notes: FileNote[] = [];
  /** The hints for the first few values that could not be rewritten, and were left as they are. */
  readonly faults: string[][] = [];
  readonly #dialect: Dialect;
  readonly #isPartial: boolean;

  constructor(dialect: Dialect, isPartial: boolean) {
    this.#dialect = dialect;
    this.#isPartial = isPartial;
  }

  message(type: MessageType<object>, part: Document, prefix = ""): Json {
    const [only, second] = type.fields;
    if (isJsonArray(part.json) && only?.repeated && !second) return { [only.name]: this.#field(only, part, prefix) };
    if (!isJsonObject(part.json)) return this.#fault(part, "It must be an object, with fields.");
    if (type !== Any) return this.#members(type, part, prefix);
    const { "@type": typeUrl, ...content } = part.json;
    const packed = typeof typeUrl === "string" ? findType(typeUrl) : undefined;
    if (!packed) return this.#fault(part, 'It needs a known "@type".');
    return { "@type": typeUrl, ...this.#members(packed, { ...part, json: content }, prefix) };
  }

  #members(type: MessageType<object>, object: Document, prefix: string): JsonObject {
    const rewritten: [string, Json][] = [];
    for (const member of membersOf(object, namesOf(type))) {
      const { key, part, name } = member;
      const field = type.fields.find((each) => each.name === name);
      if (this.#dialect === "go") this.notes.push(...notesOn(member, () => hintForUnknown(type, key)));
      if (field) {
        this.fields.set(prefix + name, { written: part.json, line: () => part.lineOf([]) });
        rewritten.push([field.name, this.#field(field, part, `${prefix}${name}.`)]);
      } else if (this.#dialect === "proto") rewritten.push([key, this.#fault(part, hintForUnknown(type, key))]);
    }
    const decimals = this.#isPartial ? type.fields.filter(({ kind }) => kind === "dec") : [];
    return Object.fromEntries([...decimals.map(({ name }) => [name, "0"]), ...rewritten]);
  }

  #field(field: Field, part: Document, prefix: string): Json {
    if (!field.repeated || part.json === null) return this.#value(field, part, prefix);
    if (!isJsonArray(part.json)) return this.#fault(part, "It must be a list, in [ ].");
    return itemsOf(part).map((item) => this.#value(field, item, prefix));
  }

  #value(field: Field, part: Document, prefix: string): Json {
    if (part.json === null) return null;
    if (field.kind === "message") return this.message(field.type, part, prefix);
    let value: Json;
    try {
      value = looseValue(field, part.json, this.#dialect);
    } catch (error) {
      return this.#fault(part, messageOf(error));
    }
    try {
      if (field.kind !== "duration") readScalar(field, value);
    } catch {
      // gaiad's error will say what is wrong, and lacks only the place.
      this.#fault(part);
    }
    return value;
  }

  #fault(part: Document, ...advice: string[]): Json {
    if (this.faults.length < MOST_FAULTS_SHOWN) this.faults.push([whereIs(part), ...advice]);
    return part.json;
  }
}

function rewriteAndRead<T extends object>(
  type: MessageType<T>,
  document: Document,
  dialect: Dialect,
  isPartial = false,
): MessageFile<T> {
  const rewriter = new Rewriter(dialect, isPartial);
  const json = rewriter.message(type, document);
  const { fields, notes, faults } = rewriter;
  try {
    const message = dialect === "go" ? fromGoJson(type, json) : fromProtoJson(type, json);
    return { message, source: document.source, fields, notes };
  } catch (error) {
    if (faults.length > 0) throw explained(error, faults.flat());
    throw explained(error, [whereIs(document), ...describeNotes(notes).flatMap(({ text, hints }) => [text, ...hints])]);
  }
}

/** A message that gaiad reads as a Go struct: unknown fields are dropped, and noted. */
export const readGoMessage = <T extends object>(type: MessageType<T>, document: Document): MessageFile<T> =>
  rewriteAndRead(type, document, "go");

/** For a caller that uses only the `fields` that were written, so that a decimal may be left out too. */
export const readGoFields = <T extends object>(type: MessageType<T>, document: Document): MessageFile<T> =>
  rewriteAndRead(type, document, "go", true);

/** A message that gaiad reads as proto JSON: unknown fields are refused. */
export function readProtoMessage<T extends object>(type: MessageType<T>, document: Document): T {
  return attempt(() => fromProtoJson(type, document.json)) ?? rewriteAndRead(type, document, "proto").message;
}
