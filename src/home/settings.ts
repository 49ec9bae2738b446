import { resolve } from "node:path";
import { parse, TomlError, type TomlTable, type TomlValue } from "smol-toml";
import { ExplainedError, messageOf } from "../errors/explained-error.ts";
import { readTextIfPresent } from "./files.ts";
import type { Home } from "./home.ts";

/** The contents of one of the home's TOML files. */
export type Settings = TomlTable;

export type Environment = Readonly<Record<string, string | undefined>>;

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

/** The text of every setting, by its dotted key. */
export function flatten(settings: Settings, prefix = "", texts = new Map<string, string>()): Map<string, string> {
  for (const [name, value] of Object.entries(settings)) {
    if (isTable(value)) flatten(value, `${prefix}${name}.`, texts);
    else texts.set(prefix + name, String(value));
  }
  return texts;
}

/** A string, number or boolean setting, as a flag would spell it. */
export function settingText(settings: Settings, key: string): string | undefined {
  const value = settingValue(settings, key);
  return value === undefined || typeof value === "object" ? undefined : String(value);
}

/** The node's name, or nothing. */
export const monikerOf = (home: Home): string => settingText(readSettings(home.configToml), "moniker") ?? "";

const pathSettings = {
  validatorKey: "priv_validator_key_file",
  validatorState: "priv_validator_state_file",
  nodeKey: "node_key_file",
};

/** Where the home's config.toml says that the file is. */
export const configuredPath = (home: Home, which: keyof typeof pathSettings): string =>
  resolve(home.root, settingText(readSettings(home.configToml), pathSettings[which]) ?? home[which]);

/** The flags that were given, each under the dotted key of the setting that it overrides. */
export type Overrides = Readonly<Record<string, string | undefined>>;

/** An empty setting counts as absent. `source` says where a bad one is to be corrected. */
export function parseSetting<T>(source: string, text: string | undefined, parse: (text: string) => T): T | undefined {
  try {
    return text ? parse(text) : undefined;
  } catch (error) {
    throw new ExplainedError(messageOf(error), [`Correct ${source}.`]);
  }
}

/** One file's settings, under the flags that override them. */
export class SettingsFile {
  readonly settings: Settings;
  /** The keys that have been asked for. */
  readonly used = new Set<string>();
  readonly #path: string | undefined;
  readonly #flags: Overrides;

  /** A chain in memory has no file, and only the flags count. */
  constructor(path: string | undefined, flags: Overrides = {}) {
    this.settings = path === undefined ? {} : readSettings(path);
    this.#path = path;
    this.#flags = flags;
  }

  text(key: string): string | undefined {
    this.used.add(key);
    return this.#flags[key] ?? settingText(this.settings, key);
  }

  parsed<T>(key: string, parse: (text: string) => T): T | undefined {
    return parseSetting(this.#flags[key] === undefined ? `${key} in ${this.#path}` : `--${key}`, this.text(key), parse);
  }

  list(key: string): string[] {
    this.used.add(key);
    const value = settingValue(this.settings, key);
    if (value === undefined || Array.isArray(value)) return value?.map(String) ?? [];
    throw new ExplainedError(`${key} must be a list, such as ["a", "b"]`, [`Correct ${key} in ${this.#path}.`]);
  }
}
