import { type KeyRange, PAST } from "../state/key-range.ts";
import type { KeyCodec } from "./keys.ts";

/** The first parts of a tuple key. */
export type KeyPrefix<K> = K extends readonly [...infer Front, unknown] ? Readonly<Front> | KeyPrefix<Front> : never;

/**
 * A bound is a key, or a tuple's first parts, which stand for every key that begins with them. So what a queue keyed
 * by time and id has due is `{ through: [now] }`.
 */
export interface Range<K> {
  readonly prefix?: KeyPrefix<K>;
  readonly from?: K | KeyPrefix<K>;
  readonly after?: K | KeyPrefix<K>;
  readonly through?: K | KeyPrefix<K>;
  readonly before?: K | KeyPrefix<K>;
  readonly descending?: boolean;
}

/** The range in state keys, for a collection whose keys all begin with `base`. */
export function resolveRange<K>(base: string, codec: KeyCodec<K>, range: Range<K>): KeyRange {
  // A tuple's codec takes its first parts too.
  const at = (bound: K | KeyPrefix<K>) => base + codec.encode(bound as K);
  const isWhole = (bound: unknown) => !Array.isArray(bound) || bound.length === codec.arity;
  const past = (bound: K | KeyPrefix<K>) => at(bound) + (isWhole(bound) ? "00" : PAST);

  const { prefix, from, after, through, before, descending = false } = range;
  let start = prefix === undefined ? base : at(prefix);
  let end = start + PAST;
  if (from !== undefined && at(from) > start) start = at(from);
  if (after !== undefined && past(after) > start) start = past(after);
  if (through !== undefined && past(through) < end) end = past(through);
  if (before !== undefined && at(before) < end) end = at(before);
  return { start, end, descending };
}
