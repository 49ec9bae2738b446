import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { isJsonArray, isJsonNumber, isJsonObject, type Json, jsonKind } from "../../encoding/json/value.ts";
import { Any } from "../../encoding/protobuf/any.ts";
import { requireType } from "../../encoding/protobuf/registry.ts";
import { readInteger } from "./numbers.ts";

/** JSON with an `@type`, which must be one of a family. The reference's error names the family's Go interface. */
function memberOfFamily(json: Json, goInterface: string, belongs: (typeUrl: string) => boolean): Any {
  const any = fromProtoJson(Any, json);
  if (belongs(any.typeUrl)) return any;
  throw new Error(`no concrete type registered for type URL ${any.typeUrl} against interface *${goInterface}`);
}

export const publicKeyFromJson = (json: Json): Any =>
  memberOfFamily(json, "types.PubKey", (typeUrl) => /^\/cosmos\.crypto\..*PubKey$/.test(typeUrl));

export const messageFromJson = (json: Json): Any =>
  memberOfFamily(json, "interface { ProtoMessage(); Reset(); String() string }", (typeUrl) =>
    requireType(typeUrl).fields.some((field) => field.signer),
  );

const LIGHT_CLIENT_TYPES = {
  ClientState: ["ClientState"],
  ConsensusState: ["ConsensusState"],
  ClientMessage: ["Header", "Misbehaviour"],
};

export type LightClientFamily = keyof typeof LIGHT_CLIENT_TYPES;

export const lightClientPartFromJson = (json: Json, family: LightClientFamily): Any =>
  memberOfFamily(json, `exported.${family}`, (typeUrl) =>
    LIGHT_CLIENT_TYPES[family].some((name) => typeUrl === `/ibc.lightclients.tendermint.v1.${name}`),
  );

/** The members of a file that the reference reads into a Go struct: keys in any case, and `null` for nothing. */
export function structOf(json: Json, goType: string) {
  if (json !== null && !isJsonObject(json)) {
    throw new Error(`json: cannot unmarshal ${jsonKind(json)} into Go value of type cli.${goType}`);
  }
  const members = Object.entries(json ?? {});

  function member(name: string): Json | undefined {
    const [first, second] = members.filter(([key]) => key.toLowerCase() === name);
    if (second) throw new Error(`${name} is given twice, the second time as "${second[0]}"`);
    return first?.[1];
  }

  function typed<T extends Json>(name: string, type: string, fits: (value: Json) => value is T): T | undefined {
    const value = member(name) ?? undefined;
    if (value === undefined || fits(value)) return value;
    throw new Error(`json: cannot unmarshal ${jsonKind(value)} into Go struct field ${goType}.${name} of type ${type}`);
  }

  return {
    member,
    text: (name: string) => typed(name, "string", (value) => typeof value === "string") ?? "",
    boolean: (name: string) => typed(name, "bool", (value) => typeof value === "boolean") ?? false,
    integer: (name: string) => readInteger(String(typed(name, "int64", isJsonNumber) ?? 0), 64),
    list: (name: string) => typed(name, "[]json.RawMessage", isJsonArray) ?? [],
  };
}
