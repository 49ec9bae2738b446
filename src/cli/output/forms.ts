import { toAutocliJson } from "../../encoding/json/amino.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { Json } from "../../encoding/json/value.ts";
import type { MessageType, Sdk } from "../../encoding/protobuf/descriptor.ts";
import { toYaml } from "../../encoding/yaml.ts";

export interface OutputFlags {
  readonly output: string;
  readonly "no-indent"?: boolean;
}

/** How one kind of a daemon's commands prints a reply. */
export interface ReplyForm {
  jsonOf<T extends object>(type: MessageType<T>, reply: T): Json;
  textOf(json: Json, flags: OutputFlags): string;
}

export interface ReplyForms {
  /** The commands that the daemon's authors wrote: transactions, and the queries of the provider and of IBC. */
  readonly handwritten: ReplyForm;
  /** The queries of the SDK's own modules, which the daemon generates from their services. */
  readonly generated: ReplyForm;
}

export const replyFormsOf = (sdk: Sdk): ReplyForms => ({
  handwritten: {
    jsonOf: (type, reply) => toProtoJson(type, reply, sdk),
    textOf: (json, { output }) => (output === "text" ? toYaml(json) : `${stringifyJson(json)}\n`),
  },
  generated: {
    jsonOf: toAutocliJson,
    textOf: (json, flags) =>
      `${flags.output === "text" ? toYaml(json).trim() : stringifyJson(json, { indent: flags["no-indent"] ? 0 : 2 })}\n`,
  },
});
