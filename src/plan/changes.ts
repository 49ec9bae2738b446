// Laying what a person wishes over what the chain has, and telling the two apart.

import { stringifyJson } from "../encoding/json/stringify.ts";
import { protoValueJson } from "../encoding/json/to-proto.ts";
import { isJsonArray, type Json } from "../encoding/json/value.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import type { Field, MessageType } from "../encoding/protobuf/descriptor.ts";
import type { Sparse } from "../encoding/protobuf/sparse.ts";

/** One field that differs, under its name in a file. The values are in proto JSON, and `null` is none. */
export type Change = { readonly field: string; readonly before: Json; readonly after: Json };

export interface Transaction {
  /** In words, such as "register pion-1". */
  readonly purpose: string;
  readonly messages: readonly Any[];
}

/** What differs, and what the signer would send about it, in order. */
export interface Plan {
  readonly changes: readonly Change[];
  readonly transactions: readonly Transaction[];
  /** What is left for governance to pass, after the transactions. */
  readonly proposal: readonly Any[];
}

const partOf = (message: object | undefined, { property }: Field) => message && Reflect.get(message, property);

function overlaid(type: MessageType<object>, base: object | undefined, wish: object): object {
  const entries = type.fields.map((field) => {
    const [kept, wished] = [partOf(base, field), partOf(wish, field)];
    const isSection = field.kind === "message" && wished !== undefined;
    return [field.property, isSection ? overlaid(field.type, kept, wished) : (wished ?? kept)];
  });
  return type.create(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
}

/** A field that the wish leaves out, at any depth, keeps its value. The cast holds because the type's `create` made it. */
export const overlay = <T extends object>(type: MessageType<T>, base: T, wish: Sparse<T>): T =>
  overlaid(type, base, Object(wish)) as T;

function jsonOf(field: Field, value: unknown): Json {
  if (value === undefined) return null;
  return Array.isArray(value) ? value.map((item) => protoValueJson(field, item)) : protoValueJson(field, value);
}

/** Every list of a consumer is a set to the chain. */
const meaningOf = (json: Json): string => stringifyJson(isJsonArray(json) ? [...new Set(json)].sort() : json);

/** Where there was nothing before, only the fields that are not zero are told. */
export function changesIn(type: MessageType<object>, before: object | undefined, after: object, prefix = ""): Change[] {
  return type.fields.flatMap((field) => {
    const [name, old, next] = [prefix + field.name, partOf(before, field), partOf(after, field)];
    if (field.kind === "message") return next ? changesIn(field.type, old, next, `${name}.`) : [];
    const [from, to] = [jsonOf(field, partOf(before ?? type.create(), field)), jsonOf(field, next)];
    return meaningOf(from) === meaningOf(to) ? [] : [{ field: name, before: before ? from : null, after: to }];
  });
}
