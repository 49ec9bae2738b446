import type { Json } from "../../../encoding/json/value.ts";

/** A member's name, or an item's index. */
export type Key = string | number;

/** Data, with the line on which each entry of each of its objects and lists starts. */
export interface Outline {
  readonly json: Json;
  readonly lines: ReadonlyMap<unknown, ReadonlyMap<Key, number>>;
}
