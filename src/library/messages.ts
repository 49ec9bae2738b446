import type { Dec } from "../encoding/dec.ts";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import type { Field, MessageType, Method } from "../encoding/protobuf/descriptor.ts";

/** A message in which any field, at any depth, may be left out. It then has its zero value. */
export type Sparse<T> = T extends Uint8Array | Dec | string | number | bigint | boolean | undefined
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Sparse<Item>[]
    : { readonly [Name in keyof T]?: Sparse<T[Name]> };

function completeValue(field: Field, value: unknown): unknown {
  if (field.kind !== "message" || value === undefined) return value;
  return Array.isArray(value) ? value.map((item) => fill(field.type, item)) : fill(field.type, Object(value));
}

/** JavaScript has no checker to catch a misspelt field, which would otherwise be dropped in silence. */
function fill(type: MessageType<object>, given: object): object {
  const entries = Object.entries(given).map(([name, value]) => {
    const field = type.fields.find(({ property }) => property === name);
    if (field) return [name, completeValue(field, value)];
    const known = type.fields.map(({ property }) => property).join(", ");
    throw new Error(`${type.name} has no field ${JSON.stringify(name)}. It has: ${known}`);
  });
  return type.create(Object.fromEntries(entries));
}

// The cast holds because the result is the type's own `create`.
export const complete = <T extends object>(type: MessageType<T>, fields: Sparse<T>): T =>
  fill(type, Object(fields)) as T;

/** A message that is packed, to go inside another or into a proposal. */
export const message = <Request extends object>(
  { request }: Method<Request, unknown>,
  fields: NoInfer<Sparse<Request>>,
): Any => pack(request, complete(request, fields));
