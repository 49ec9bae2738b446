import type { Json } from "../../encoding/json/value.ts";

export interface WrittenField {
  readonly written: Json;
  line(): number | undefined;
}

/** The fields that a file had, by their right names: `initialization_parameters.spawn_time`. */
export type WrittenFields = ReadonlyMap<string, WrittenField>;
