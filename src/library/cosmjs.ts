// The provider's messages as CosmJS takes them. The types are spelt out here, so that ours need none of its own.
import { Msg } from "#proto/ccv/provider-tx";
import { aminoJsonOfAny } from "../encoding/json/amino.ts";
import { fromProtoJson } from "../encoding/json/from-proto.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import { isJsonArray, isJsonObject, type Json } from "../encoding/json/value.ts";
import { pack } from "../encoding/protobuf/any.ts";
import type { Field, MessageType, Method } from "../encoding/protobuf/descriptor.ts";
import type { Sparse } from "../encoding/protobuf/sparse.ts";
import { complete } from "./messages.ts";

interface RegistryType {
  fromPartial(fields: object): object;
  encode<Writer extends { finish(): Uint8Array }>(message: object): Writer;
  decode(bytes: Uint8Array): object;
}

interface AminoConverter {
  readonly aminoType: string;
  toAmino(fields: object): Json;
  fromAmino(json: Json): object;
}

const registryTypeOf = (type: MessageType<object>): RegistryType => ({
  fromPartial: (fields) => complete(type, fields),
  // A registry's types ask for a whole protobuf writer, but it only ever calls `finish`.
  encode: <Writer>(message: object) => ({ finish: () => type.encode(message) }) as Writer,
  decode: (bytes) => type.decode(bytes),
});

/** In these messages, amino JSON differs from proto JSON only in its durations, which are bare nanoseconds. */
function asProtoJson(json: Json, type: MessageType<object>): Json {
  function rewritten(value: Json, field: Field | undefined): Json {
    if (isJsonArray(value)) return value.map((item) => rewritten(item, field));
    if (field?.kind === "message") return asProtoJson(value, field.type);
    return field?.kind === "duration" ? `${value}ns` : value;
  }
  if (!isJsonObject(json)) return json;
  const fieldCalled = (key: string) => type.fields.find(({ name }) => name === key);
  return Object.fromEntries(
    Object.entries(json).map(([key, value]) => [key, rewritten(value ?? null, fieldCalled(key))]),
  );
}

const aminoConverterOf = (type: MessageType<object>): AminoConverter => ({
  aminoType: type.amino?.name ?? type.typeUrl,
  toAmino: (fields) => JSON.parse(stringifyJson(aminoJsonOfAny(pack(type, complete(type, fields))))).value,
  fromAmino: (json) => fromProtoJson(type, asProtoJson(json, type)),
});

const messagesOf = (methods: Record<string, Method>) => Object.values(methods).map(({ request }) => request);

/** For a `Registry`. */
export const providerTypes: readonly [string, RegistryType][] = messagesOf(Msg).map((type) => [
  type.typeUrl,
  registryTypeOf(type),
]);

/** For `AminoTypes`. Evidence has none: it holds validators' keys, for which the chain has no amino JSON. */
export function createProviderAminoConverters(): Record<string, AminoConverter> {
  const { submitConsumerDoubleVoting, submitConsumerMisbehaviour, ...signable } = Msg;
  return Object.fromEntries(messagesOf(signable).map((type) => [type.typeUrl, aminoConverterOf(type)]));
}

/** A message for `signAndBroadcast`, with its fields checked. */
export const encodeObject = <Request extends object>(
  { request }: Method<Request, unknown>,
  fields: NoInfer<Sparse<Request>>,
): { readonly typeUrl: string; readonly value: Request } => ({
  typeUrl: request.typeUrl,
  value: complete(request, fields),
});
