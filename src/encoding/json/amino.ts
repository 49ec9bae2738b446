import type { ModuleAccount } from "#proto/cosmos/auth";
import { DecCoin } from "#proto/cosmos/base";
import { ExplainedError } from "../../errors/explained-error.ts";
import { ascending } from "../../structures/order.ts";
import { toBase64 } from "../bytes.ts";
import { MAX_INT64 } from "../integer.ts";
import { Any } from "../protobuf/any.ts";
import type { Field, Fields, MessageType } from "../protobuf/descriptor.ts";
import { requireType, tryOpening } from "../protobuf/registry.ts";
import { type Duration, formatDuration, formatTime, SECOND } from "../time.ts";
import { bytesJson, protoValueJson } from "./to-proto.ts";
import { type Json, JsonNumber, type JsonObject } from "./value.ts";

/** Amino JSON has two dialects: the one that is signed, and a friendlier one in which queries are shown. */
type Dialect = "signed" | "shown";

const MAX_SIGNED_SECONDS = MAX_INT64 / SECOND - 1n;

/** The SDK gives up a second short of the longest duration, so a chain could not check a signature over that one. */
function signedDuration(duration: Duration): string {
  const seconds = duration / SECOND;
  if (seconds <= MAX_SIGNED_SECONDS) return String(duration);
  throw new ExplainedError(`${seconds} seconds would overflow an int64 when represented as nanoseconds`, [
    `Amino JSON cannot hold so long a duration. Write ${MAX_SIGNED_SECONDS * SECOND} or less, or use --sign-mode direct.`,
  ]);
}

// The casts in this file take the descriptor's word for what a field holds.
function valueJson(field: Field, value: unknown, dialect: Dialect): Json {
  switch (field.kind) {
    case "bytes":
      return bytesJson(field, value as Uint8Array);
    case "timestamp":
      return formatTime(value as bigint);
    case "duration":
      return dialect === "shown" ? formatDuration(value as bigint) : signedDuration(value as bigint);
    case "enum":
      return dialect === "shown" ? protoValueJson(field, value) : (value as number);
    case "message":
      return messageJson(field.type, value as object, dialect);
    default:
      return protoValueJson(field, value);
  }
}

/** Whether the wire leaves the field out, which is what amino JSON means by empty. */
function isEmpty(field: Field, value: unknown): boolean {
  if (field.optional) return value === undefined;
  if (field.repeated || field.kind === "bytes") return (value as ArrayLike<unknown>).length === 0;
  return !value && !["int", "timestamp", "duration"].includes(field.kind);
}

function fieldJson(field: Field, value: unknown, dialect: Dialect): Json | undefined {
  if (isEmpty(field, value)) {
    if (!field.aminoEmpty) return undefined;
    if (field.aminoEmpty === "LIST") return [];
    if (field.repeated || field.optional) return null;
  }
  if (field.repeated) return (value as unknown[]).map((item) => valueJson(field, item, dialect));
  return valueJson(field, value, dialect);
}

const pascalCase = (name: string): string => name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());

function fieldsJson(type: MessageType<object>, message: Fields, dialect: Dialect): JsonObject {
  const json: Record<string, Json> = {};
  for (const field of type.fields) {
    const value = fieldJson(field, message[field.property], dialect);
    if (field.oneof && field.aminoCase) {
      json[pascalCase(field.oneof)] ??=
        value === undefined ? null : { type: field.aminoCase, value: { [field.name]: value } };
    } else if (field.oneof && dialect === "signed") {
      throw new Error(`field ${field.name} within a oneof must have the amino.oneof_type_name option set`);
    } else if (value !== undefined) json[field.aminoKey ?? field.name] = value;
  }
  return dialect === "shown" ? json : Object.fromEntries(Object.entries(json).sort(([a], [b]) => ascending(a, b)));
}

const moduleAccountJson = ({ baseAccount, name, permissions }: ModuleAccount): JsonObject => ({
  account_number: new JsonNumber(String(baseAccount?.accountNumber ?? 0)),
  address: baseAccount?.address ?? "",
  name,
  permissions: permissions.length > 0 ? permissions : null,
  public_key: "",
  sequence: new JsonNumber(String(baseAccount?.sequence ?? 0)),
});

function shownAnyJson(any: Any): JsonObject {
  const opened = tryOpening(any);
  return { type: any.typeUrl, value: opened ? messageJson(opened.type, opened.content, "shown") : toBase64(any.value) };
}

function messageJson(type: MessageType<object>, message: object, dialect: Dialect): Json {
  if (type === Any) return (dialect === "shown" ? shownAnyJson : aminoJsonOfAny)(message as Any);
  const fields = message as Fields;
  if (type === DecCoin && dialect === "shown") return `${fields.amount}${fields.denom}`;
  switch (type.amino?.layout) {
    case "KEY":
      return toBase64(fields.key as Uint8Array) || null;
    case "MODULE_ACCOUNT":
      return moduleAccountJson(message as ModuleAccount);
    case "MULTISIG":
      return { pubkeys: [], ...fieldsJson(type, fields, dialect), threshold: String(fields.threshold) };
    default:
      return fieldsJson(type, fields, dialect);
  }
}

/** A message as SIGN_MODE_LEGACY_AMINO_JSON signs it: `{type, value}`, with sorted keys and no empty fields. */
export function aminoJsonOfAny({ typeUrl, value }: Any): JsonObject {
  const type = requireType(typeUrl);
  return { type: type.amino?.name ?? typeUrl, value: messageJson(type, type.decode(value), "signed") };
}

/** A query's reply as the SDK's own modules print it. The provider's queries print proto JSON instead. */
export const toAutocliJson = <T extends object>(type: MessageType<T>, reply: NoInfer<T>): Json =>
  messageJson(type, reply, "shown");
