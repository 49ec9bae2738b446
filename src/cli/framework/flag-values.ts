import type { Command } from "@oclif/core";
import { readBoolean } from "../../encoding/strconv.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { isClientSetting, readSettings, type Settings, settingText } from "../../home/settings.ts";
import { type CommandLine, type FlagDefinition, type FlagDefinitions, invalidValue, UsageError } from "./split.ts";
import type { Scope, Values } from "./traits.ts";
import { variableFor } from "./variables.ts";

/** Sets each flag's value: from the line, else its variable, else client.toml, else its default. */
export async function readFlags(
  definitions: FlagDefinitions,
  line: CommandLine,
  command: Command & Scope,
): Promise<void> {
  const { io, home } = command.context;
  let clientSettings: Settings | undefined;

  function fromClientToml(name: string): { source: string; text: string } | undefined {
    if (!isClientSetting(name)) return undefined;
    clientSettings ??= readSettings(home.clientToml);
    const text = settingText(clientSettings, name);
    return text ? { source: home.clientToml, text } : undefined;
  }

  async function resolve(name: string, flag: FlagDefinition): Promise<unknown> {
    const texts = line.flags.get(name);
    if (texts) return convert(name, flag, texts, command);
    const found = variableFor(io.terminal, name, flag) ?? (flag.env ? fromClientToml(name) : undefined);
    if (!found) return flag.default ?? (flag.type === "boolean" ? false : undefined);
    return convert(name, flag, [found.text], command).catch((error: UsageError) => {
      throw new ExplainedError(error.message, [`The value comes from ${found.source}.`]);
    });
  }

  for (const [name, flag] of Object.entries(definitions)) command.flags[name] = await resolve(name, flag);
}

export function checkFlags(definitions: FlagDefinitions, line: CommandLine, values: Values): void {
  checkRequired(definitions, values, line);
  checkExclusive(definitions, line);
}

async function convert(name: string, flag: FlagDefinition, texts: readonly string[], command: Command) {
  const delimiter = flag.type === "option" ? flag.delimiter : undefined;
  const values: unknown[] = [];
  for (const text of delimiter ? texts.filter(Boolean).flatMap((list) => list.split(delimiter)) : texts) {
    try {
      values.push(flag.type === "boolean" ? readBoolean(text) : await convertOption(flag, text, command));
    } catch (error) {
      throw invalidValue(name, flag, text, error);
    }
  }
  return flag.type === "option" && flag.multiple ? values : values.at(-1);
}

function convertOption(flag: FlagDefinition & { type: "option" }, text: string, command: Command): Promise<unknown> {
  if (flag.options && !flag.options.includes(text)) throw new Error(`must be one of ${flag.options.join(", ")}`);
  const token = { type: "flag", flag: flag.name, input: text } as const;
  return flag.parse(text, Object.assign(command, { token }), flag);
}

/** A flag that excludes another takes its place. */
export const isReplaced = (name: string, definitions: FlagDefinitions, line: CommandLine): boolean =>
  [...line.flags.keys()].some((given) => definitions[given]?.exclusive?.includes(name));

function checkRequired(definitions: FlagDefinitions, values: Values, line: CommandLine): void {
  const isMissing = (value: unknown) => value === undefined || (Array.isArray(value) && value.length === 0);
  const missing = Object.keys(definitions).filter(
    (name) => definitions[name]?.required && isMissing(values[name]) && !isReplaced(name, definitions, line),
  );
  if (missing.length > 0) throw new UsageError(`required flag(s) "${missing.sort().join('", "')}" not set`);
}

function checkExclusive(definitions: FlagDefinitions, line: CommandLine): void {
  for (const name of line.flags.keys()) {
    const group = [name, ...(definitions[name]?.exclusive ?? [])];
    const given = group.filter((member) => line.flags.has(member)).sort();
    if (given.length < 2) continue;
    throw new UsageError(
      `if any flags in the group [${group.join(" ")}] are set none of the others can be; [${given.join(" ")}] were all set`,
    );
  }
}
