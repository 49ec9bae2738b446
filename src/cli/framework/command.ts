import type { Config, Interfaces } from "@oclif/core";
import { Command as OclifCommand } from "@oclif/core/command";
import type { Shell } from "../terminal/streams.ts";
import { globalFlags } from "./common-flags.ts";
import { flagValues } from "./flag-values.ts";
import { type CommandLine, type FlagDefinitions, UsageError } from "./split.ts";

// Commands take these from here: importing "@oclif/core" itself would load all of oclif at every start.
export * as Args from "@oclif/core/args";
export { Flags } from "./flag-types.ts";

export type Values = Record<string, unknown>;

/** The base of every command: an oclif command that reads its line as gaiad does, and talks through a `Shell`. */
export abstract class Command extends OclifCommand {
  static override baseFlags = globalFlags;

  readonly shell: Shell;
  protected line: CommandLine;

  constructor(line: CommandLine, shell: Shell) {
    // Loading oclif's Config scans for plugins, which icsd has none of. Only methods that no command calls read it.
    super([], undefined as unknown as Config);
    this.line = line;
    this.shell = shell;
  }

  /** Whether the flag is on the line, as opposed to coming from a variable, client.toml or its default. */
  isFlagGiven(name: string): boolean {
    return this.line.flags.has(name);
  }

  protected override async parse<F extends Values, B extends Values, A extends Values>(
    declared: Interfaces.Input<F, B, A>,
  ): Promise<Interfaces.ParserOutput<F, B, A>> {
    const flags = await flagValues(flagsOf(declared), this.line, this);
    const args = await this.#argumentValues(declared.args ?? {}, declared.strict ?? true);
    const output = {
      flags,
      args,
      argv: [...this.line.positionals],
      raw: [],
      metadata: { flags: {} },
      nonExistentFlags: [],
    };
    // Each value was made by the definition that its type is inferred from.
    return output as Interfaces.ParserOutput as Interfaces.ParserOutput<F, B, A>;
  }

  async #argumentValues(definitions: Interfaces.ArgInput, strict: boolean): Promise<Values> {
    const rest = [...this.line.positionals];
    checkArgumentCount(Object.values(definitions), strict, rest, this.id ?? "");
    const entries = Object.entries(definitions);
    const values: Values = {};
    for (const [index, [name, argument]] of entries.entries()) {
      const texts = rest.splice(0, argument.multiple ? rest.length - (entries.length - index - 1) : 1);
      const context = (input: string) => Object.assign(this, { token: { type: "arg", arg: name, input } as const });
      const parsed = await Promise.all(texts.map((text) => argument.parse(text, context(text), argument)));
      values[name] = texts.length === 0 ? argument.default : argument.multiple ? parsed : parsed[0];
    }
    return values;
  }
}

/** A class in commands/. */
export type CommandClass = Omit<typeof Command, "prototype"> & (new (line: CommandLine, shell: Shell) => Command);

/** A command's own flags and the global ones. */
export function flagsOf(declared: { flags?: Interfaces.FlagInput }): FlagDefinitions {
  return { ...globalFlags, ...declared.flags };
}

const SPLIT_JSON_HINT = "The shell has split some JSON into several arguments. Put single quotes around all of it.";

/** Without quotes, a shell splits `{"a":"b","c":"d"}` at its commas, and any JSON at its spaces. */
const isPieceOfJson = (word: string): boolean => /^(\{[^}]*$|"?(@?type|key|value)"?:)/.test(word);

function checkArgumentCount(
  definitions: Interfaces.Arg<unknown>[],
  strict: boolean,
  given: string[],
  id: string,
): void {
  const least = definitions.filter((argument) => argument.required).length;
  const most = strict && !definitions.some((argument) => argument.multiple) ? definitions.length : Infinity;
  if (given.length >= least && given.length <= most) return;
  if (most === Infinity) throw new UsageError(`requires at least ${least} arg(s), only received ${given.length}`);
  const range = least === most ? `${most}` : least === 0 ? `at most ${most}` : `between ${least} and ${most}`;
  const mismatch = `accepts ${range} arg(s), received ${given.length}`;
  if (most > 0) throw new UsageError(mismatch, { hints: given.some(isPieceOfJson) ? [SPLIT_JSON_HINT] : [] });
  const name = `icsd ${id.replaceAll(":", " ")}`;
  throw new UsageError(`unknown command ${JSON.stringify(given[0])} for "${name}"`, { hints: [`It ${mismatch}.`] });
}
