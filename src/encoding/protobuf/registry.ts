import "#proto/all";
import type { MessageType } from "./descriptor.ts";
import { definedTypes } from "./message.ts";

export const findType = (typeUrl: string): MessageType<object> | undefined => definedTypes.get(typeUrl);

export function requireType(typeUrl: string): MessageType<object> {
  const type = findType(typeUrl);
  if (!type) throw new Error(`unable to resolve type URL ${typeUrl}`);
  return type;
}
