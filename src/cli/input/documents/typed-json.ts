import { Any } from "../../../encoding/protobuf/any.ts";
import { requireType } from "../../../encoding/protobuf/registry.ts";
import { type Document, readPart } from "./document.ts";
import { readProtoMessage } from "./message-reader.ts";

/** JSON with an `@type`, which must be one of a family. The reference's error names the family's Go interface. */
function memberOfFamily(part: Document, goInterface: string, belongs: (typeUrl: string) => boolean): Any {
  const any = readProtoMessage(Any, part);
  return readPart(part, () => {
    if (belongs(any.typeUrl)) return any;
    throw new Error(`no concrete type registered for type URL ${any.typeUrl} against interface *${goInterface}`);
  });
}

export const messageIn = (part: Document): Any =>
  memberOfFamily(part, "interface { ProtoMessage(); Reset(); String() string }", (typeUrl) =>
    requireType(typeUrl).fields.some((field) => field.signer),
  );

const LIGHT_CLIENT_TYPES = {
  ClientState: ["ClientState"],
  ConsensusState: ["ConsensusState"],
  ClientMessage: ["Header", "Misbehaviour"],
};

export type LightClientFamily = keyof typeof LIGHT_CLIENT_TYPES;

export const lightClientPartIn = (part: Document, family: LightClientFamily): Any =>
  memberOfFamily(part, `exported.${family}`, (typeUrl) =>
    LIGHT_CLIENT_TYPES[family].some((name) => typeUrl === `/ibc.lightclients.tendermint.v1.${name}`),
  );
