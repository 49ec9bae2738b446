// A trace is what Go's encoding/json makes of structs: a field that is absent or null has its zero value.
import type { Height } from "#proto/ibc/client";
import { Dec } from "../encoding/dec.ts";
import { parseInteger } from "../encoding/integer.ts";
import { isJsonArray, isJsonNumber, isJsonObject, type Json, type JsonObject } from "../encoding/json/value.ts";
import { type Duration, parseDuration } from "../encoding/time.ts";
import { ExplainedError, hintsOf, messageOf } from "../errors/explained-error.ts";

type Key = string | number;

/** A use of a validator's or a chain's name. Only the whole trace tells whether there is one so called. */
export interface Mention {
  readonly role: "validator" | "chain";
  readonly name: string;
  readonly keys: readonly Key[];
  /** In a trace that declares no names, such a use declares this one. */
  readonly introduces: boolean;
}

/** Where in a trace a value stands. */
export interface Place {
  readonly keys: readonly Key[];
  readonly mentions: Mention[];
}

export type Reader<T> = (json: Json, place: Place) => T;
export type Shape = Readonly<Record<string, Reader<unknown>>>;
export type Fields<S extends Shape> = { readonly [Name in keyof S]: ReturnType<S[Name]> };
export type Table<T> = Readonly<Record<string, T>>;

interface Unknown {
  readonly name: string;
  readonly known: readonly string[];
}

/** A fault in how a trace is written. */
export class FormatError extends ExplainedError {
  readonly keys: readonly Key[];
  readonly unknown: Unknown | undefined;

  constructor(keys: readonly Key[], message: string, detail: { hints?: readonly string[]; unknown?: Unknown } = {}) {
    super(message, detail.hints);
    this.keys = keys;
    this.unknown = detail.unknown;
  }
}

export const unknownName = (keys: readonly Key[], what: string, name: string, known: readonly string[]) =>
  new FormatError(keys, `unknown ${what} ${JSON.stringify(name)}`, { unknown: { name, known } });

export const within = (place: Place, key: Key): Place => ({ ...place, keys: [...place.keys, key] });

function refuse({ keys }: Place, wanted: string): never {
  const name = keys.findLast((key) => typeof key === "string");
  throw new FormatError(keys, name === undefined ? `expected ${wanted}` : `${name} takes ${wanted}`);
}

/** Reads, then converts. An error in the conversion is given its place. */
export const converted =
  <From, To>(read: Reader<From>, convert: (value: From) => To): Reader<To> =>
  (json, place) => {
    const value = read(json, place);
    try {
      return convert(value);
    } catch (error) {
      throw new FormatError(place.keys, messageOf(error), { hints: hintsOf(error) });
    }
  };

export const optional =
  <T>(read: Reader<T>): Reader<T | undefined> =>
  (json, place) =>
    json === null ? undefined : read(json, place);

export const anything: Reader<Json> = (json) => json;

export const text: Reader<string> = (json, place) =>
  json === null || typeof json === "string" ? (json ?? "") : refuse(place, "text");

export const flag: Reader<boolean> = (json, place) =>
  json === null || typeof json === "boolean" ? (json ?? false) : refuse(place, "true or false");

export const integer: Reader<bigint> = (json, place) =>
  json === null ? 0n : ((isJsonNumber(json) ? parseInteger(String(json)) : undefined) ?? refuse(place, "an integer"));

const unsigned =
  (bits: number): Reader<bigint> =>
  (json, place) => {
    const value = integer(json, place);
    return value === BigInt.asUintN(bits, value) ? value : refuse(place, `an integer from 0 to 2^${bits} - 1`);
  };

export const uint64 = unsigned(64);
export const uint32: Reader<number> = converted(unsigned(32), Number);

export const decimal: Reader<Dec> = converted(
  (json, place) => (json === null || isJsonNumber(json) ? String(json ?? 0) : refuse(place, "a number")),
  (digits) => Dec.fromString(digits),
);

/** Nanoseconds, or text such as `90s` or `21d`. */
export const duration: Reader<Duration> = (json, place) => {
  const value = (typeof json === "string" ? converted(text, parseDuration) : integer)(json, place);
  return value >= 0n ? value : refuse(place, "no negative time");
};

export const oneOf =
  <T>(what: string, choices: Table<T>): Reader<T> =>
  (json, place) => {
    const name = text(json, place);
    const found = Object.entries(choices).find(([known]) => known === name);
    if (!found) throw unknownName(place.keys, what, name, Object.keys(choices));
    return found[1];
  };

export const listOf =
  <T>(read: Reader<T>): Reader<readonly T[]> =>
  (json, place) =>
    json === null || isJsonArray(json)
      ? (json ?? []).map((item, index) => read(item, within(place, index)))
      : refuse(place, "a list");

const membersOf: Reader<JsonObject> = (json, place) =>
  json === null || isJsonObject(json) ? (json ?? {}) : refuse(place, "an object");

export const tableOf =
  <T>(readKey: Reader<unknown>, read: Reader<T>): Reader<Table<T>> =>
  (json, place) =>
    Object.fromEntries(
      Object.entries(membersOf(json, place)).map(([key, value = null]) => {
        readKey(key, within(place, key));
        return [key, read(value, within(place, key))];
      }),
    );

export const fields =
  <S extends Shape>(shape: S): Reader<Fields<S>> =>
  (json, place) => {
    const members = membersOf(json, place);
    const stray = Object.keys(members).find((name) => !Object.hasOwn(shape, name));
    if (stray !== undefined) throw unknownName([...place.keys, stray], "field", stray, Object.keys(shape));
    const entries = Object.entries(shape).map(([name, read]) => [
      name,
      read(members[name] ?? null, within(place, name)),
    ]);
    return Object.fromEntries(entries);
  };

const mentionOf =
  (role: Mention["role"], introduces: boolean): Reader<string> =>
  (json, place) => {
    const name = text(json, place) || refuse(place, `the name of a ${role}`);
    place.mentions.push({ role, name, keys: place.keys, introduces });
    return name;
  };

export const validatorName = mentionOf("validator", false);
export const newValidatorName = mentionOf("validator", true);
export const chainName = mentionOf("chain", false);
export const newChainName = mentionOf("chain", true);

export const height: Reader<Height> = converted(
  fields({ revision_number: uint64, revision_height: uint64 }),
  ({ revision_number, revision_height }) => ({ revisionNumber: revision_number, revisionHeight: revision_height }),
);
