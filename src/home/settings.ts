import { parse, TomlError, type TomlTable, type TomlValue } from "smol-toml";
import { ExplainedError } from "../encoding/explained-error.ts";
import { readTextIfPresent } from "./files.ts";

/** The contents of one of the home's TOML files. */
export type Settings = TomlTable;

const clientSettings = ["chain-id", "keyring-backend", "output", "node", "broadcast-mode"];

/** Whether client.toml supplies the flag of this name. */
export function isClientSetting(name: string): boolean {
  return clientSettings.includes(name);
}

/** A missing file has no settings. */
export function readSettings(path: string): Settings {
  return parseSettings(readTextIfPresent(path) ?? "", path);
}

export function parseSettings(text: string, path: string): Settings {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason] = error.message.split("\n");
    throw new ExplainedError(`couldn't read ${path}: ${reason}`, [
      `Correct line ${error.line}, column ${error.column}.`,
    ]);
  }
}

export function isTable(value: TomlValue | undefined): value is Settings {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof Date);
}

/** The value at a dotted key, such as "consensus.timeout_commit". */
export function settingValue(settings: Settings, key: string): TomlValue | undefined {
  let value: TomlValue | undefined = settings;
  for (const name of key.split(".")) value = isTable(value) && Object.hasOwn(value, name) ? value[name] : undefined;
  return value;
}

/** A string, number or boolean setting, as a flag would spell it. */
export function settingText(settings: Settings, key: string): string | undefined {
  const value = settingValue(settings, key);
  return value === undefined || typeof value === "object" ? undefined : String(value);
}
