import { parseJson } from "../../encoding/json/parse.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject, jsonKind } from "../../encoding/json/value.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";

/** A new value for one place in a genesis. */
export interface Override {
  /** Names and list indexes, joined by dots. */
  readonly path: string;
  readonly text: string;
}

export function parseOverride(assignment: string): Override {
  const [, path, text] = /^\.?([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (path === undefined || text === undefined) {
    throw new Error("expected path=value, such as app_state.provider.params.blocks_per_epoch=5");
  }
  return { path, text };
}

/** A genesis writes most numbers as strings, so the old value says how the text is meant. */
function replacementOf(old: Json, { path, text }: Override): Json {
  const json = attempt(() => parseJson(text));
  if (typeof old === "string") return typeof json === "string" ? json : text;
  if (old === null) return json === undefined ? text : json;
  if (json === null || (json !== undefined && jsonKind(json) === jsonKind(old))) return json;
  throw new Error(`cannot set ${path} to ${JSON.stringify(text)}: it takes a JSON ${jsonKind(old)}`);
}

/** The place must exist: a slip in its path would otherwise change nothing, in silence. */
export function applyOverride(genesis: JsonObject, override: Override): JsonObject {
  const names = override.path.split(".");
  function replaceIn(json: Json, depth: number): Json {
    const name = names[depth];
    if (name === undefined) return replacementOf(json, override);
    const members = isJsonArray(json) || isJsonObject(json) ? Object.entries(json) : [];
    const child = members.find(([key]) => key === name)?.[1];
    if (child === undefined) {
      const [parent, known] = [names.slice(0, depth).join(".") || "the genesis", members.map(([key]) => key)];
      throw new ExplainedError(`cannot set ${override.path}: ${parent} has no ${JSON.stringify(name)}`, [
        known.length > 0 ? `It has: ${known.join(", ")}` : "It has no members. Set it whole.",
      ]);
    }
    const replaced = replaceIn(child, depth + 1);
    return isJsonArray(json) ? json.with(Number(name), replaced) : { ...Object.fromEntries(members), [name]: replaced };
  }
  // A path has at least one name, so the top stays an object.
  return replaceIn(genesis, 0) as JsonObject;
}
