import { Dec } from "../encoding/dec.ts";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import type { Field, MessageType, Method } from "../encoding/protobuf/descriptor.ts";
import type { Sparse } from "../encoding/protobuf/sparse.ts";

/** What a field takes, if the value is in a form that would be lost or fail obscurely, such as a number for an id. */
function formWanted({ kind }: Field, value: unknown): string | false {
  if (kind === "string") return typeof value !== "string" && "a string";
  if (kind === "dec") return !(value instanceof Dec) && "a Dec";
  return (kind === "timestamp" || kind === "duration") && typeof value !== "bigint" && "a bigint of nanoseconds";
}

function completeValue(field: Field, value: unknown): unknown {
  if (value === undefined) return value;
  if (field.repeated && Array.isArray(value)) return value.map((item) => completeValue(field, item));
  if (field.kind === "message") return fill(field.type, Object(value));
  const wanted = formWanted(field, value);
  if (wanted) throw new Error(`${field.property} takes ${wanted}`);
  return value;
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
