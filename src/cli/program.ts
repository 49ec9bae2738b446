import { hintsOf, messageOf } from "../errors/explained-error.ts";
import { isClientSetting } from "../home/settings.ts";
import { withHints } from "../text/layout.ts";
import { type Catalog, loadCommand } from "./framework/catalog.ts";
import { type CommandClass, flagsOf } from "./framework/command.ts";
import { Context } from "./framework/context.ts";
import { route } from "./framework/route.ts";
import { refuseSecrets } from "./framework/screen.ts";
import { splitCommandLine, UsageError } from "./framework/split.ts";
import { globalVariable } from "./framework/variables.ts";
import { Streams } from "./terminal/streams.ts";
import type { Terminal } from "./terminal/terminal.ts";

/** Runs one command line and gives its exit code. Every error is printed here. */
export async function runProgram(catalog: Catalog, argv: readonly string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(catalog, inGaiadForm(argv), terminal);
  } catch (error) {
    const traced = argv.includes("--trace") || argv.includes("--trace=true") || isOn(globalVariable(terminal, "trace"));
    const hints = [...hintsOf(error), ...(traced ? stacksOf(error) : [])];
    terminal.stderr.write(`${withHints(`Error: ${messageOf(error)}`, hints, terminal.stderr.columns)}\n`);
    return 1;
  }
}

/** `icsd help keys` and `icsd --version` are other ways to write `icsd keys --help` and `icsd version`. */
function inGaiadForm([first, ...rest]: readonly string[]): readonly string[] {
  if (first === "help") return [...rest, "--help"];
  return first === undefined ? [] : [first === "--version" ? "version" : first, ...rest];
}

async function dispatch(catalog: Catalog, argv: readonly string[], terminal: Terminal): Promise<number> {
  if (argv[0] === "__complete") {
    const { completions } = await import("./framework/completion.ts");
    terminal.stdout.write((await completions(catalog, argv.slice(1))).map((word) => `${word}\n`).join(""));
    return 0;
  }
  const { path, rest, nextWord } = await route(catalog, argv);
  const command = await loadCommand(catalog, path);
  await refuseSecrets(rest, { args: command?.args ?? {}, flags: flagsOf(command ?? {}) }, terminal);
  const exitCode = command && (await runCommand(command, rest, terminal));
  if (typeof exitCode === "number") return exitCode;
  const { helpPage, unknownCommand } = await import("./framework/help.ts");
  if (path.join(" ") === "config" && nextWord !== undefined && isClientSetting(nextWord)) {
    // Older scripts set things this way. The daemons now print their help and succeed, and the scripts go on.
    const hint = `To set it: icsd config set client ${nextWord} VALUE`;
    terminal.stderr.write(
      `${withHints(`\`config ${nextWord}\` has done nothing since SDK 0.50.`, [hint], terminal.stderr.columns)}\n`,
    );
  } else if (!command && nextWord !== undefined) throw unknownCommand(catalog, path, nextWord);
  terminal.stdout.write(`${await helpPage(catalog, path, terminal.stdout.columns)}\n`);
  return 0;
}

async function runCommand(
  command: CommandClass,
  argv: readonly string[],
  terminal: Terminal,
): Promise<number | "help"> {
  try {
    const line = splitCommandLine(argv, flagsOf(command));
    const given = (name: string) => line.flags.get(name)?.at(-1);
    if (isOn(given("help"))) return "help";
    const io = new Streams(terminal, { quiet: isOn(given("quiet") ?? globalVariable(terminal, "quiet")) });
    const context = new Context(io, line);
    return await context.run(() => new command(line, context).run());
  } catch (error) {
    throw error instanceof UsageError ? (await import("./framework/help.ts")).explainUsage(error, command) : error;
  }
}

function isOn(text: string | undefined): boolean {
  return /^(1|t|true)$/i.test(text ?? "");
}

function stacksOf(error: unknown): string[] {
  return error instanceof Error ? [error.stack ?? error.message, ...stacksOf(error.cause)] : [];
}
