import { isJsonArray, isJsonObject, type Json, jsonKind } from "../../../encoding/json/value.ts";
import { readInteger } from "../../../encoding/strconv.ts";
import { explained } from "../../../errors/explained-error.ts";
import { type Document, itemsOf, partOf, readPart, whereIs } from "./document.ts";
import { membersOf } from "./field-names.ts";
import { looseBoolean, looseMetadata, looseText } from "./loose-values.ts";
import { didYouMean, notesOn } from "./notes.ts";

/** The fields of a file that gaiad reads into a Go struct of its own, `goType`. One that is absent or `null` is zero. */
export function structOf<Name extends string>(document: Document, goType: string, names: readonly Name[]) {
  if (document.json !== null && !isJsonObject(document.json)) {
    const error = new Error(`json: cannot unmarshal ${jsonKind(document.json)} into Go value of type cli.${goType}`);
    throw explained(error, [whereIs(document)]);
  }
  const members = membersOf(document, names);
  const part = (name: Name): Document => members.find((it) => it.name === name)?.part ?? partOf(document, name);

  const mismatch = (name: Name, json: Json, type: string) =>
    new Error(`json: cannot unmarshal ${jsonKind(json)} into Go struct field ${goType}.${name} of type ${type}`);

  /** Reads a field's text with `parse`, whose error gets the field's place. */
  const parsed = <T>(name: Name, parse: (text: string) => T): T =>
    readPart(part(name), (json) => {
      const text = (name === "metadata" ? looseMetadata : looseText)(json ?? "");
      if (typeof text !== "string") throw mismatch(name, json, "string");
      return parse(text);
    });

  return {
    notes: members.flatMap((member) => notesOn(member, (key) => didYouMean(key, names))),
    part,
    parsed,
    text: (name: Name): string => parsed(name, String),
    integer: (name: Name): bigint => parsed(name, (text) => readInteger(text || "0", 64)),
    boolean: (name: Name): boolean =>
      readPart(part(name), (json) => {
        const value = looseBoolean(json ?? false);
        if (typeof value !== "boolean") throw mismatch(name, json, "bool");
        return value;
      }),
    list: (name: Name): Document[] =>
      readPart(part(name), (json) => {
        if (json !== null && !isJsonArray(json)) throw mismatch(name, json, "[]json.RawMessage");
        return itemsOf(part(name));
      }),
  };
}
