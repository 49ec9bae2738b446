/** A number that a double would not give back as written: `9223372036854775807`, `1.0`, `1e3`. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

/** The number of this text, which is kept as written wherever a double would change it. */
export function jsonNumber(text: string): number | JsonNumber {
  const value = Number(text);
  return String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : new JsonNumber(text);
}

export type Json = null | boolean | string | number | JsonNumber | readonly Json[] | JsonObject;

/** A member that is `undefined` counts as absent. */
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

export const isJsonArray = (json: Json | undefined): json is readonly Json[] => Array.isArray(json);

/** `String(json)` then gives the number as it was written. */
export const isJsonNumber = (json: Json | undefined): json is number | JsonNumber =>
  typeof json === "number" || json instanceof JsonNumber;

export const isJsonObject = (json: Json | undefined): json is JsonObject =>
  typeof json === "object" && json !== null && !isJsonArray(json) && !isJsonNumber(json);

/** The word for a value's kind, as the reference's errors have it. */
export function jsonKind(json: Json): "null" | "bool" | "string" | "number" | "array" | "object" {
  if (json === null) return "null";
  if (typeof json === "boolean") return "bool";
  if (typeof json === "string") return "string";
  if (isJsonNumber(json)) return "number";
  return isJsonArray(json) ? "array" : "object";
}
