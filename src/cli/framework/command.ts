import type { Config, Interfaces } from "@oclif/core";
import { Command as OclifCommand } from "@oclif/core/command";
import type { Streams } from "../terminal/streams.ts";
import { argumentValues } from "./argument-values.ts";
import { globalFlags } from "./common-flags.ts";
import type { Context } from "./context.ts";
import { checkFlags, readFlags } from "./flag-values.ts";
import { askForMissing } from "./missing.ts";
import type { CommandLine, FlagDefinitions } from "./split.ts";
import type { Scope, Values } from "./traits.ts";

// Commands take these from here: importing "@oclif/core" itself would load all of oclif at every start.
export * as Args from "@oclif/core/args";
export { Flags } from "./flag-types.ts";

export type FlagValues<Definitions extends Interfaces.FlagInput> = Omit<Interfaces.InferredFlags<Definitions>, "json">;

/** The one base of every command: an oclif command that reads its line as gaiad does. */
export abstract class Command extends OclifCommand implements Scope {
  static override baseFlags = globalFlags;

  readonly context: Context;
  readonly io: Streams;
  readonly flags: Values = {};
  readonly #line: CommandLine;

  constructor(line: CommandLine, context: Context) {
    // Loading oclif's Config scans for plugins, which icsd has none of. Only methods that no command calls read it.
    super([], undefined as unknown as Config);
    this.#line = line;
    this.context = context;
    this.io = context.io;
  }

  protected override async parse<F extends Values, B extends Values, A extends Values>(
    declared: Interfaces.Input<F, B, A>,
  ): Promise<Interfaces.ParserOutput<F, B, A>> {
    const syntax = { args: declared.args ?? {}, flags: flagsOf(declared) };
    await readFlags(syntax.flags, this.#line, this);
    const positionals = await askForMissing(syntax, this.#line, this);
    checkFlags(syntax.flags, this.#line, this.flags);
    const args = await argumentValues(syntax.args, declared.strict ?? true, positionals, this);
    const output = {
      flags: this.flags,
      args,
      argv: positionals,
      raw: [],
      metadata: { flags: {} },
      nonExistentFlags: [],
    };
    // Each value was made by the definition that its type is inferred from.
    return output as Interfaces.ParserOutput as Interfaces.ParserOutput<F, B, A>;
  }
}

/** A class in commands/. */
export type CommandClass = Omit<typeof Command, "prototype"> & (new (line: CommandLine, context: Context) => Command);

/** A command's own flags and the global ones. */
export function flagsOf(declared: { flags?: Interfaces.FlagInput }): FlagDefinitions {
  return { ...globalFlags, ...declared.flags };
}

/** oclif gives a `parse` function the command that is being parsed, under a type that knows nothing of icsd. */
export function scopeOf(parsing: unknown): Scope {
  if (parsing instanceof Command) return parsing;
  throw new Error("only an icsd command can read this value");
}
