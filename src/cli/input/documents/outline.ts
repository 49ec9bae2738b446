import type { Json } from "../../../encoding/json/value.ts";

/** A member's name, or an item's index. */
export type Key = string | number;

/** Data, with the line on which each of its members and items starts. */
export interface Outline {
  readonly json: Json;
  /** The line of what these keys lead to. It takes a search, so ask only for a line that is shown. */
  lineOf(keys: readonly Key[]): number | undefined;
}
