import { isJsonObject, type Json, jsonKind } from "../../encoding/json/value.ts";

/**
 * Reads named strings from JSON as Go reads them into a struct: a name matches in any case, the last match counts,
 * and other members and nulls are passed over.
 */
export function readTextFields(json: Json, struct: string, names: readonly string[]): (string | undefined)[] {
  if (json === null) return [];
  const mismatch = (found: Json, target: string) =>
    new Error(`json: cannot unmarshal ${jsonKind(found)} into ${target}`);
  if (!isJsonObject(json)) throw mismatch(json, `Go value of type types.${struct}`);
  return names.map((name) => {
    let text: string | undefined;
    for (const [key, value] of Object.entries(json)) {
      if (key.toLowerCase() !== name.toLowerCase() || value === null || value === undefined) continue;
      if (typeof value !== "string") throw mismatch(value, `Go struct field ${struct}.${name} of type string`);
      text = value;
    }
    return text;
  });
}
