import type { Interfaces } from "@oclif/core";
import { readBoolean } from "../../encoding/strconv.ts";
import { messageOf } from "../../errors/explained-error.ts";

export type FlagDefinition = Interfaces.FlagInput[string];
export type FlagDefinitions = Readonly<Record<string, FlagDefinition>>;

/** What a command declares. */
export interface Syntax {
  readonly args: Interfaces.ArgInput;
  readonly flags: FlagDefinitions;
}

/** A command's part of the line, split but not yet converted. */
export interface CommandLine {
  readonly positionals: readonly string[];
  /** The texts that each flag was given, in order, by its long name. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
}

/** A line that does not fit its command. The command's usage is added as a hint. */
export class UsageError extends Error {
  readonly hints: readonly string[];
  /** The flag that nobody knows, so that a near one can be offered. */
  readonly unknownFlag: string | undefined;

  constructor(message: string, details: { hints?: readonly string[]; unknownFlag?: string } = {}) {
    super(message);
    this.hints = details.hints ?? [];
    this.unknownFlag = details.unknownFlag;
  }
}

/** `consumerId` is shown as CONSUMER-ID. */
export const argumentLabel = (name: string): string => name.replace(/[A-Z]/g, "-$&").toUpperCase();

export function invalidValue(name: string, flag: FlagDefinition, text: string, cause: unknown): UsageError {
  const label = flag.char ? `-${flag.char}, --${name}` : `--${name}`;
  return new UsageError(`invalid argument ${JSON.stringify(text)} for "${label}" flag: ${messageOf(cause)}`);
}

/**
 * Splits a line by gaiad's rules, which are not oclif's: a switch takes `=false`, a value may start with a dash,
 * a flag may be repeated, and standard input is never taken for a missing argument.
 */
export function splitCommandLine(argv: readonly string[], definitions: FlagDefinitions): CommandLine {
  const rest = [...argv];
  const positionals: string[] = [];
  const flags = new Map<string, string[]>();
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") positionals.push(...rest.splice(0));
    else if (!word.startsWith("-") || word === "-") positionals.push(word);
    else {
      const read = word.startsWith("--") ? readLongFlag : readShortFlags;
      for (const [name, text] of read(word, rest, definitions)) flags.set(name, [...(flags.get(name) ?? []), text]);
    }
  }
  return { positionals, flags };
}

type Setting = [name: string, text: string];

function readLongFlag(word: string, rest: string[], definitions: FlagDefinitions): Setting[] {
  const [, typed, attached] = /^--([^-=][^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (typed === undefined) throw new UsageError(`bad flag syntax: ${word}`);
  const found = Object.entries(definitions).find(([name, flag]) => name === typed || flag.aliases?.includes(typed));
  if (!found) throw new UsageError(`unknown flag: --${typed}`, { unknownFlag: typed });
  const [name, flag] = found;
  const text = attached ?? (flag.type === "boolean" ? "true" : rest.shift());
  if (text === undefined) throw new UsageError(`flag needs an argument: ${word}`);
  return [setting(name, flag, text)];
}

/** `-y`, `-o json`, `-ojson`, `-o=json` and runs such as `-yojson`. */
function readShortFlags(word: string, rest: string[], definitions: FlagDefinitions): Setting[] {
  const [letter, tail] = [word.charAt(1), word.slice(2)];
  const found = Object.entries(definitions).find(([, flag]) => flag.char === letter);
  if (!found) throw new UsageError(`unknown shorthand flag: '${letter}' in ${word}`);
  const [name, flag] = found;
  if (/^=./s.test(tail)) return [setting(name, flag, tail.slice(1))];
  if (flag.type === "boolean") return [[name, "true"], ...(tail ? readShortFlags(`-${tail}`, rest, definitions) : [])];
  const text = tail || rest.shift();
  if (text === undefined) throw new UsageError(`flag needs an argument: '${letter}' in ${word}`);
  return [[name, text]];
}

function setting(name: string, flag: FlagDefinition, text: string): Setting {
  try {
    return [name, flag.type === "boolean" ? String(readBoolean(text)) : text];
  } catch (error) {
    throw invalidValue(name, flag, text, error);
  }
}
