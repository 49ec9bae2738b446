import { stringifyJson } from "../../../encoding/json/stringify.ts";
import { isJsonObject } from "../../../encoding/json/value.ts";
import type { MessageType } from "../../../encoding/protobuf/descriptor.ts";
import { ExplainedError } from "../../../errors/explained-error.ts";
import { type Document, partOf, whereIs } from "./document.ts";

/** The names that `query provider consumer-chain` has for the sections of a consumer's file. */
const QUERY_NAMES = new Map([
  ["initialization_parameters", "init_params"],
  ["power_shaping_parameters", "power_shaping_params"],
]);

/** Go's way of ignoring case. */
const fold = (name: string): string => name.toUpperCase().toLowerCase();

/** `commission-rate` is also `commission_rate` and `commissionRate`. */
function spellingsOf(name: string): string[] {
  const names = [name, QUERY_NAMES.get(name) ?? name].map(fold);
  return names.flatMap((each) => [each, each.replaceAll("-", "_"), each.replace(/[-_]/g, "")]);
}

/** A member of an object in a file. */
export interface Member {
  /** As it was written. */
  readonly key: string;
  readonly part: Document;
  /** The field that it stands for, if any. */
  readonly name: string | undefined;
  /** Go would not know it under this key. */
  readonly isRenamed: boolean;
}

/** Matches an object's members to fields. A field that is given two values is refused. */
export function membersOf(object: Document, names: readonly string[]): Member[] {
  const nameBySpelling = new Map(names.flatMap((name) => spellingsOf(name).map((spelling) => [spelling, name])));
  const given = new Map<string, Document>();
  return Object.keys(isJsonObject(object.json) ? object.json : {}).map((key) => {
    const [part, name] = [partOf(object, key), nameBySpelling.get(fold(key))];
    if (name === undefined) return { key, part, name, isRenamed: false };
    const earlier = given.get(name);
    if (earlier && stringifyJson(earlier.json) !== stringifyJson(part.json)) {
      throw new ExplainedError(`${earlier.path} is given twice, the second time as "${key}"`, [whereIs(part)]);
    }
    given.set(name, part);
    return { key, part, name, isRenamed: fold(key) !== fold(name) };
  });
}

export const namesOf = (type: MessageType<object>): string[] => type.fields.map(({ name }) => name);
