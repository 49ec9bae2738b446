import * as all from "#proto/all";
import { attempt } from "../../errors/attempt.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import type { Any } from "./any.ts";
import type { MessageType } from "./descriptor.ts";
import { definedTypes } from "./message.ts";

/** A bundle evaluates the other types only at the first miss. */
export const findType = (typeUrl: string): MessageType<object> | undefined =>
  definedTypes.get(typeUrl) ?? all.definedTypes.get(typeUrl);

export function requireType(typeUrl: string): MessageType<object> {
  const type = findType(typeUrl);
  if (!type) throw new Error(`unable to resolve type URL ${typeUrl}`);
  return type;
}

/** A transaction's message passes through many hands, and is decoded for the first. */
export const contentOf = memoizeWeakly(({ typeUrl, value }: Any): object => requireType(typeUrl).decode(value));

/** For showing an `Any`. Every live chain has types that icsd lacks, and a block may hold bytes that fit no type. */
export function tryOpening({ typeUrl, value }: Any): { type: MessageType<object>; content: object } | undefined {
  const type = findType(typeUrl);
  return type && attempt(() => ({ type, content: type.decode(value) }));
}
