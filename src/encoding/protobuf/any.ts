import type { MessageType } from "./descriptor.ts";
import { message } from "./message.ts";

/** A message of any type, with the name of that type. */
export interface Any {
  readonly typeUrl: string;
  readonly value: Uint8Array;
}

export const Any = message<Any>("google.protobuf.Any", () => [
  [1, "type_url", "typeUrl", "string"],
  [2, "value", "value", "bytes"],
]);

export const pack = <T>(type: MessageType<T>, value: NoInfer<T>): Any => ({
  typeUrl: type.typeUrl,
  value: type.encode(value),
});

/** `undefined` where the content is of another type. */
export const unpack = <T>(type: MessageType<T>, any: Any | undefined): T | undefined =>
  any?.typeUrl === type.typeUrl ? type.decode(any.value) : undefined;
