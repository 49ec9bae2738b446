import { ascending } from "../../structures/order.ts";
import { isJsonArray, isJsonObject, type Json } from "./value.ts";

interface StringifyOptions {
  /** Spaces a level. Without it the text is compact. */
  readonly indent?: number;
  readonly sortKeys?: boolean;
  /** Go writes `<`, `>` and `&` as `\u003c` and so on, unless it is told not to. */
  readonly escapeHtml?: boolean;
}

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The text that Go's `encoding/json` writes, with no newline at the end. */
export function stringifyJson(json: Json, { indent = 0, sortKeys, escapeHtml = true }: StringifyOptions = {}): string {
  const step = " ".repeat(indent);
  const colon = indent ? ": " : ":";

  function write(value: Json, margin: string): string {
    if (typeof value === "string") return JSON.stringify(value);
    const inner = margin + step;
    const lines = (parts: readonly string[]) => (parts.length > 0 ? inner + parts.join(`,${inner}`) + margin : "");
    if (isJsonArray(value)) return `[${lines(value.map((item) => write(item, inner)))}]`;
    if (!isJsonObject(value)) return String(value);
    const members: string[] = [];
    for (const key of sortKeys ? Object.keys(value).sort(ascending) : Object.keys(value)) {
      const member = value[key];
      if (member !== undefined) members.push(JSON.stringify(key) + colon + write(member, inner));
    }
    return `{${lines(members)}}`;
  }

  // These characters can only be inside strings, so one pass over the whole text finds them.
  return write(json, indent ? "\n" : "").replace(escapeHtml ? /[<>&\u2028\u2029]/g : /[\u2028\u2029]/g, unicodeEscape);
}
