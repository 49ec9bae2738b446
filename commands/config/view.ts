import { Command, Flags } from "../../src/cli/framework/command.ts";
import { configFileArgument, readConfigFile } from "../../src/cli/input/config-file.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { type Json, JsonNumber } from "../../src/encoding/json/value.ts";
import { parseSettings } from "../../src/home/settings.ts";

export default class ViewConfig extends Command {
  static override summary = "Print a settings file";
  static override examples = ["icsd config view client", "icsd config view app --output-format json"];
  static override args = { file: configFileArgument };
  static override flags = {
    "output-format": Flags.string({ default: "toml", helpValue: "toml|json", description: "The output format" }),
  };

  async run() {
    const { args, flags } = await this.parse(ViewConfig);
    const { path, text } = readConfigFile(this.context, args.file);
    if (flags["output-format"] === "toml") return this.io.print(text);
    this.io.print(stringifyJson(asJson(parseSettings(text, path)), { indent: 2, sortKeys: true }));
  }
}

function asJson(value: unknown): Json {
  if (typeof value === "bigint" || typeof value === "number") return new JsonNumber(String(value));
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(asJson);
  return Object.fromEntries(Object.entries(value ?? {}).map(([key, member]) => [key, asJson(member)]));
}
