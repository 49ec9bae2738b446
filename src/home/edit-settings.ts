import { stringify } from "smol-toml";
import { attempt } from "../errors/attempt.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { readText, writeAtomically } from "./files.ts";
import { flatten, isTable, parseSettings, type Settings, settingValue } from "./settings.ts";

const parseOrUndefined = (text: string): Settings | undefined => attempt(() => parseSettings(text, ""));

/** A setting's value, in TOML: a string is quoted. */
export function formatSetting(settings: Settings, key: string): string {
  const value = requireSetting(settings, key, JSON.stringify(key));
  const format = (item: unknown): string =>
    Array.isArray(item) ? `[${item.map(format).join(", ")}]` : stringify({ item }).trim().slice("item = ".length);
  return format(value);
}

/** `shownAs` is the key as gaiad quotes it, which differs between reading and writing. */
function requireSetting(settings: Settings, key: string, shownAs: string) {
  const value = settingValue(settings, key);
  if (value !== undefined && !isTable(value)) return value;
  const lastPart = key.replace(/.*\./, "").replaceAll("_", "-");
  const near = [...flatten(settings).keys()].filter((known) =>
    `.${known.replaceAll("_", "-")}`.endsWith(`.${lastPart}`),
  );
  throw new ExplainedError(`key ${shownAs} not found`, [
    near.length > 0 ? `Did you mean ${near.join(" or ")}?` : "`icsd config view` shows a file's keys.",
  ]);
}

/**
 * The file's text with one existing setting changed. Everything else stays as it is, comments included.
 * `typed` is what a person would write: quotes around a string are optional.
 */
export function withSetting(text: string, path: string, key: string, typed: string): string {
  const current = requireSetting(parseSettings(text, path), key, `["${key.replaceAll(".", '" "')}"]`);
  const lines = text.split("\n");
  // A key's lines are found by asking the parser: they end at the shortest start of the file that holds the key.
  const upTo = (count: number) => parseOrUndefined(`${lines.slice(0, count).join("\n")}\n`);
  const end = lines.findIndex((_, index) => settingValue(upTo(index + 1) ?? {}, key) !== undefined);
  const start = lines.findLastIndex((_, index) => index <= end && upTo(index) !== undefined);
  const [, name] = /^([^=]*=)\s*[^\s{]/.exec(lines[start] ?? "") ?? [];
  if (!name) throw new ExplainedError(`failed to set ${key}`, [`It is part of an inline table. Edit ${path} by hand.`]);
  const lineEnding = lines[end]?.endsWith("\r") ? "\r" : "";
  lines.splice(start, end - start + 1, `${name} ${literal(key, current, typed)}${lineEnding}`);
  return lines.join("\n");
}

function literal(key: string, current: unknown, typed: string): string {
  const parsed = typed.includes("\n") ? undefined : parseOrUndefined(`value = ${typed}`)?.value;
  if (typeof current === "string") return typeof parsed === "string" ? typed : JSON.stringify(typed);
  if (typeof parsed === typeof current) return typed;
  const kind = Array.isArray(current)
    ? 'a list, such as ["a", "b"]'
    : typeof current === "boolean"
      ? "true or false"
      : "a number";
  throw new ExplainedError(`updated config is invalid: ${key} cannot be ${JSON.stringify(typed)}`, [
    `It must be ${kind}.`,
  ]);
}

export function writeSetting(path: string, key: string, typed: string): void {
  writeAtomically(path, withSetting(readText(path), path, key, typed));
}
