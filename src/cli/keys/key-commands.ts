// What the `keys` commands share.
import type { Keyring } from "../../client/keyring/keyring.ts";
import type { Key } from "../../client/keyring/records.ts";
import { encodeBech32 } from "../../crypto/address.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { Json } from "../../encoding/json/value.ts";
import { Any } from "../../encoding/protobuf/any.ts";
import { toYaml } from "../../encoding/yaml.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { keyringFlags, outputFlag } from "../framework/common-flags.ts";
import { Flags } from "../framework/flag-types.ts";

/** gaiad takes these on every `keys` command. */
export const keysFlags = { ...keyringFlags, ...outputFlag };

export const keyTypeFlag = {
  "key-type": Flags.string({ aliases: ["algo"], default: "secp256k1", description: "The signing algorithm" }),
};

export function checkKeyType(type: string): void {
  if (type !== "secp256k1")
    throw new ExplainedError(`${type}: unsupported signing algo`, ["Account keys are secp256k1."]);
}

export function checkNameIsFree(keyring: Keyring, name: string): void {
  if (!keyring.names().includes(name)) return;
  throw new ExplainedError(`${name}: cannot overwrite key`, ["Choose another name, or delete that key first."]);
}

export function describeKey({ name, type, address, publicKey }: Key, prefix: string) {
  return { name, type, address: encodeBech32(prefix, address), pubkey: stringifyJson(toProtoJson(Any, publicKey)) };
}

export function checkOutputFormat(output: string): void {
  if (output !== "text" && output !== "json") throw new Error(`invalid output format ${output}`);
}

export function formatKeysOutput(value: Json, output: string): string {
  checkOutputFormat(output);
  return output === "json" ? stringifyJson(value) : toYaml(value);
}

/** As text, one key is still shown as a list. */
export function formatKey(description: Json, output: string): string {
  return formatKeysOutput(output === "json" ? description : [description], output);
}
