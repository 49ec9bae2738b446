import { lineFinderOf, parseCommentedJson } from "../../../encoding/json/commented.ts";
import { JsonSyntaxError } from "../../../encoding/json/parse.ts";
import { isJsonArray, isJsonObject, type Json } from "../../../encoding/json/value.ts";
import { explained, inContext } from "../../../errors/explained-error.ts";
import { type Streams, sourceName } from "../../terminal/streams.ts";
import type { Key, Outline } from "./outline.ts";

// Every file of data that a person names is read here, and nowhere else.

/** A file's data, or a part of it, that knows where it was written. */
export interface Document extends Outline {
  /** The file's name, as it was typed. */
  readonly source: string;
  /** The way to this part, such as `messages[0].owner`. The whole file's is empty. */
  readonly path: string;
}

function entryOf(json: Json, key: Key): Json {
  if (isJsonArray(json)) return json[Number(key)] ?? null;
  return (isJsonObject(json) && Object.hasOwn(json, key) ? json[key] : null) ?? null;
}

/** Throws a `JsonSyntaxError`. */
export function parseJsonDocument(text: string, source: string, isBounded = true): Document {
  return { source, path: "", json: parseCommentedJson(text, { isBounded }), lineOf: lineFinderOf(text) };
}

/** YAML would take JSON with a slip in it, and make something else of it. */
function mayBeYaml(text: string, source: string): boolean {
  const [first = "{"] = /^[ \t]*[^\s#]/m.exec(text) ?? [];
  return /\.ya?ml$/i.test(source) || !/[{[/]$/.test(first);
}

async function parseJsonOrYaml(text: string, source: string, isBounded: boolean): Promise<Document> {
  try {
    return parseJsonDocument(text, source, isBounded);
  } catch (error) {
    const outline = mayBeYaml(text, source) && (await import("./yaml-outline.ts")).outlineOfYaml(text);
    if (!outline) throw error;
    return { ...outline, source, path: "" };
  }
}

function syntaxHints(error: unknown, text: string): string[] {
  if (!(error instanceof JsonSyntaxError)) return [];
  if (text.trim() === "") return ["It is empty."];
  if (/^invalid character '(\\'|[\u2018\u2019\u201c\u201d])'/.test(error.reason))
    return ['JSON takes only straight double quotes: "'];
  if (/^invalid character '"' after/.test(error.reason)) return ["A comma may be missing before this place."];
  return /'[A-Z<$]' looking for beginning of value/.test(error.reason) ? ["Is that a placeholder to fill in?"] : [];
}

interface ReadOptions {
  /** What gaiad puts in front of an error in this file. */
  readonly context?: string;
  /** The most bytes that a file may have which is larger than most. Its values then have no limits. */
  readonly limit?: number;
}

/** Does some reading, and puts gaiad's words in front of its error. */
export async function reading<T>(context: string | undefined, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw context ? inContext(context, error) : error;
  }
}

/** Drops the fence of a Markdown block that was copied whole. Its lines stay, so that the others keep their numbers. */
const unfenced = (text: string): string =>
  /^\s*```/.test(text) ? text.replace(/```\w*/, "").replace(/```\s*$/, "") : text;

/** Reads JSON, with or without comments and trailing commas, or YAML. */
export const parseDocument = (text: string, source: string, isBounded = true): Promise<Document> =>
  parseJsonOrYaml(unfenced(text), source, isBounded).catch((error) => {
    throw explained(error, [`The fault is in ${source}.`, ...syntaxHints(error, text)]);
  });

/** Reads a file, or standard input for `-`. */
export async function readDocument(io: Streams, path: string, options: ReadOptions = {}): Promise<Document> {
  const text = await io.readText(path, options.limit);
  return reading(options.context, () => parseDocument(text, sourceName(path), options.limit === undefined));
}

/** One member or item. What is absent is `null`. */
export function partOf(whole: Document, key: Key): Document {
  const step = typeof key === "number" ? `[${key}]` : `${whole.path && "."}${key}`;
  return {
    source: whole.source,
    path: whole.path + step,
    json: entryOf(whole.json, key),
    lineOf: (keys) => whole.lineOf([key, ...keys]),
  };
}

/** The items of a list. Anything else has none. */
export const itemsOf = (list: Document): Document[] =>
  isJsonArray(list.json) ? list.json.map((_, index) => partOf(list, index)) : [];

/** `consumer.json, line 12` */
export function placeOf(part: Document): string {
  const line = part.lineOf([]);
  return line === undefined ? part.source : `${part.source}, line ${line}`;
}

/** A hint that says where a part is. */
export const whereIs = (part: Document): string =>
  `The fault is in ${placeOf(part)}${part.path && `, at ${part.path}`}.`;

/** Reads a part, and adds its place to an error. */
export function readPart<T>(part: Document, read: (json: Json) => T): T {
  try {
    return read(part.json);
  } catch (error) {
    throw explained(error, [whereIs(part)]);
  }
}
