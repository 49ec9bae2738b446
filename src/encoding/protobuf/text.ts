import { toUtf8 } from "../bytes.ts";
import { Dec } from "../dec.ts";
import { SECOND, splitTime } from "../time.ts";
import type { Any } from "./any.ts";
import { enumName, type Field, type MessageType } from "./descriptor.ts";
import { contentOf, requireType } from "./registry.ts";

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" };

function quote(bytes: Uint8Array): string {
  const characters = Array.from(bytes, (byte) => {
    const character = String.fromCharCode(byte);
    return ESCAPES[character] ?? (byte >= 0x20 && byte < 0x7f ? character : `\\${byte.toString(8).padStart(3, "0")}`);
  });
  return `"${characters.join("")}"`;
}

const formatSeconds = ({ seconds, nanos }: { seconds: bigint; nanos: bigint }): string =>
  `<${seconds ? `seconds:${seconds} ` : ""}${nanos ? `nanos:${nanos} ` : ""}>`;

function formatValue(field: Field, value: unknown): string {
  if (value instanceof Dec) return `"${value.atomics}"`;
  if (value instanceof Uint8Array) return quote(value);
  if (typeof value === "string") return quote(toUtf8(value));
  if (field.kind === "message") return `<${formatProtoText(field.type, Object(value))}>`;
  if (field.kind === "enum") return enumName(field.type, Number(value));
  if (typeof value !== "bigint") return String(value);
  if (field.kind === "timestamp") return formatSeconds(splitTime(value));
  if (field.kind === "duration") return formatSeconds({ seconds: value / SECOND, nanos: value % SECOND });
  return field.kind === "int" ? `"${value}"` : String(value);
}

function shownValues(field: Field, value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value === undefined) return [];
  const showsZero = field.optional || ["int", "timestamp", "duration"].includes(field.kind);
  const isZero = !value || (value instanceof Uint8Array && value.length === 0);
  return isZero && !showsZero ? [] : [value];
}

/** Protobuf's one-line text form, in which the reference quotes a message in an error: `id:1 fee:<denom:"stake" > `. */
export function formatProtoText<T extends object>(type: MessageType<T>, message: T): string {
  const parts = type.fields.flatMap((field) =>
    shownValues(field, Reflect.get(message, field.property)).map(
      (value) => `${field.name}:${formatValue(field, value)} `,
    ),
  );
  return parts.join("");
}

/** The same for the content of an `Any`. */
export const formatAnyText = (any: Any): string => formatProtoText(requireType(any.typeUrl), contentOf(any));
