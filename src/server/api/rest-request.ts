// How a URL becomes a request: a route's fields come from the path, and the others from the query.

import { fromBase64 } from "../../encoding/bytes.ts";
import { readScalar } from "../../encoding/json/scalars.ts";
import type { EnumType, Field, MessageType } from "../../encoding/protobuf/descriptor.ts";
import { readBoolean, readIntegerLiteral } from "../../encoding/strconv.ts";
import { withContext } from "../../errors/chain-error.ts";

/** Deeper than the fields of any request. */
const MAX_NAME_DEPTH = 16;

/** Matches a decoded path, with a named group for each field. A dot in a field's name is `$` in the group's. */
export function routePattern(route: string): RegExp {
  const group = (_: string, name: string, several: string | undefined) =>
    `(?<${name.replaceAll(".", "$")}>${several ? ".*" : "[^/]*"})`;
  return new RegExp(`^${route.replace(/\{([\w.]+)(=\*\*)?\}/g, group)}$`, "s");
}

function parseEnum({ name, values }: EnumType, text: string, isInPath: boolean): number {
  const found = Object.entries(values).find(([key, value]) => key === text || String(value) === text);
  if (found) return found[1];
  throw new Error(isInPath ? `${text} is not valid` : `${text} is not a valid ${name.split(".").slice(-2).join(".")}`);
}

function parseValue(field: Field, text: string, isInPath: boolean): unknown {
  if (field.kind === "message") throw new Error(`unsupported field type ${field.type.name}`);
  if (field.kind === "enum") return parseEnum(field.type, text, isInPath);
  if (field.kind === "bytes") return fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
  if (field.kind === "bool") return readBoolean(text);
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(field.kind) ?? [];
  return readScalar(field, bits ? String(readIntegerLiteral(text, Number(bits), !unsigned)) : text);
}

/** Sets the field that a dotted name leads to. A name that leads nowhere is passed over, as in the reference. */
function withField(
  type: MessageType<object>,
  message: object,
  names: string[],
  read: (field: Field) => unknown,
): object {
  const [name, ...deeper] = names;
  const field = type.fields.find((each) => each.name === name || each.property === name);
  if (!field) return message;
  if (deeper.length === 0) return { ...message, [field.property]: read(field) };
  if (field.kind !== "message" || field.repeated) throw new Error(`non-aggregate type in the mid of path: ${name}`);
  const inner = Reflect.get(message, field.property) ?? field.type.create();
  return { ...message, [field.property]: withField(field.type, inner, deeper, read) };
}

/** What the groups of a `routePattern` matched. */
type PathGroups = Readonly<Record<string, string>>;

export function requestFromUrl(type: MessageType<object>, inPath: PathGroups, query: URLSearchParams): object {
  let request = type.create();
  const values = new Map<string, string[]>();
  for (const [name, text] of query) values.get(name)?.push(text) ?? values.set(name, [text]);
  for (const [name, texts] of values) {
    request = withField(type, request, name.split(".", MAX_NAME_DEPTH), (field) => {
      const parsed = texts.map((text) => parseValue(field, text, false));
      return field.repeated ? parsed : parsed[0];
    });
  }
  for (const [group, text] of Object.entries(inPath)) {
    const names = group.split("$");
    const read = (field: Field) =>
      field.repeated ? text.split(",").map((item) => parseValue(field, item, true)) : parseValue(field, text, true);
    request = withContext(`type mismatch, parameter: ${names.join(".")}, error`, () =>
      withField(type, request, names, read),
    );
  }
  return request;
}
