import type { MessageType } from "./descriptor.ts";
import { message } from "./message.ts";

/** A message of any type, with the name of that type. */
export interface Any {
  readonly typeUrl: string;
  readonly value: Uint8Array;
}

export const Any = message<Any>("google.protobuf.Any", () => [
  { number: 1, name: "type_url", property: "typeUrl", kind: "string" },
  { number: 2, name: "value", property: "value", kind: "bytes" },
]);

export const pack = <T>(type: MessageType<T>, value: NoInfer<T>): Any => ({
  typeUrl: type.typeUrl,
  value: type.encode(value),
});

/** `undefined` where the content is of another type. */
export const unpack = <T>(type: MessageType<T>, any: Any | undefined): T | undefined =>
  any?.typeUrl === type.typeUrl ? type.decode(any.value) : undefined;
