import { CommandHelp, Config, Help, type Command as OclifCommand } from "@oclif/core";
import manifest from "../../../package.json" with { type: "json" };
import { ExplainedError } from "../../errors/explained-error.ts";
import { fitted } from "../../text/layout.ts";
import { nearest } from "../../text/nearest.ts";
import { type Catalog, loadCommand, wordsAfter } from "./catalog.ts";
import { type CommandClass, flagsOf } from "./command.ts";
import { argumentLabel, type FlagDefinitions, type UsageError } from "./split.ts";

const topics: Readonly<Record<string, { description: string } | undefined>> = manifest.oclif.topics;

/** Help is drawn from the command classes, so it needs no manifest and none of what `Config.load` finds. */
const { bin, topicSeparator } = manifest.oclif;
const config = Object.assign(new Config({ root: "." }), { bin, topicSeparator });

/** Longer lines are hard to read, and oclif cannot lay out shorter ones. */
const [NARROWEST, WIDEST] = [40, 100];

const commandName = (path: readonly string[]) => ["icsd", ...path].join(" ");

/** The help page of a command or a topic. A terminal that does not know its size has 0 `columns`. */
export async function helpPage(catalog: Catalog, path: readonly string[], columns = 0): Promise<string> {
  const layout = { maxWidth: Math.max(NARROWEST, Math.min(columns || WIDEST, WIDEST)), stripAnsi: true };
  const command = await loadCommand(catalog, path);
  const formatter = new Help(config, layout);
  const rows: [string, string | undefined][] = [];
  for (const word of wordsAfter(catalog, path)) {
    const child = [...path, word];
    const description = (await loadCommand(catalog, child))?.summary ?? topics[child.join(":")]?.description;
    rows.push([word, description]);
  }
  const sections = command
    ? [command.summary, new CommandHelp(await describe(command), config, layout).generate()]
    : [
        path.length === 0 ? manifest.description : topics[path.join(":")]?.description,
        formatter.section("USAGE", `$ ${commandName(path)} COMMAND`),
      ];
  if (rows.length > 0) sections.push(formatter.section("COMMANDS", rows));
  if (path.length === 0) sections.push("To try it on a local chain, begin with: icsd devnet init");
  // oclif leaves examples and usage lines as long as they are.
  return fitted(sections.filter(Boolean).join("\n\n"), columns);
}

function usageOf(command: CommandClass): string {
  const names = Object.entries(command.args).map(([name, { required, multiple }]) => {
    const label = argumentLabel(name) + (multiple ? "..." : "");
    return required ? label : `[${label}]`;
  });
  return [command.id.replaceAll(":", " "), ...names, "[flags]"].join(" ");
}

/** A default as a person would type it: 30s, and not its nanoseconds. */
async function shownDefault(flag: FlagDefinitions[string]): Promise<string> {
  const { defaultHelp } = flag.type === "option" ? flag : {};
  const shown = typeof defaultHelp === "function" ? await defaultHelp({ options: flag, flags: {} }) : defaultHelp;
  return String(shown ?? flag.default ?? "");
}

async function describe(command: CommandClass): Promise<OclifCommand.Loadable> {
  const args = Object.entries(command.args).map(([name, argument]) => [
    name,
    { ...argument, name: argumentLabel(name) },
  ]);
  const flags = Object.entries(flagsOf(command)).map(async ([name, flag]) => [
    name,
    { ...flag, name, default: await shownDefault(flag) },
  ]);
  return {
    id: command.id.replaceAll(":", " "),
    usage: usageOf(command),
    description: command.description,
    examples: command.examples,
    aliases: command.aliases.map((alias) => alias.replaceAll(":", " ")),
    hidden: false,
    hiddenAliases: [],
    args: Object.fromEntries(args),
    flags: Object.fromEntries(await Promise.all(flags)),
    load: () => Promise.reject(new Error("help does not run commands")),
  };
}

const suggest = (name: string | undefined) => (name === undefined ? [] : [`Did you mean ${name}?`]);

const GAIA_MODULES = ["ibc-wasm", "interchain-accounts", "liquid", "ratelimit", "tokenfactory", "wasm"];

export function unknownCommand(catalog: Catalog, path: readonly string[], word: string): ExplainedError {
  if (["tx", "query"].includes(path.join(":")) && [...GAIA_MODULES, "ica"].includes(word)) {
    return new ExplainedError(`icsd lacks Gaia's ${word} module`, [
      `It has none of ${GAIA_MODULES.join(", ")}. Use gaiad itself for this command.`,
    ]);
  }
  const near = nearest(word, wordsAfter(catalog, path));
  return new ExplainedError(`unknown command ${JSON.stringify(word)} for "${path.at(-1) ?? "icsd"}"`, [
    ...suggest(near && `\`${commandName([...path, near])}\``),
    `\`${commandName(path)} --help\` lists the commands.`,
  ]);
}

/** Adds the nearest flag, the usage line and an example. */
export function explainUsage(error: UsageError, command: CommandClass): ExplainedError {
  const near = error.unknownFlag && nearest(error.unknownFlag, Object.keys(flagsOf(command)));
  const example = command.examples?.[0];
  return new ExplainedError(error.message, [
    ...error.hints,
    ...suggest(near && `--${near}`),
    `Usage: icsd ${usageOf(command)}`,
    ...(example ? [`Example: ${typeof example === "string" ? example : example.command}`] : []),
  ]);
}
