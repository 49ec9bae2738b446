import { tmpdir } from "node:os";
import { join } from "node:path";
import { Args, Command, Flags } from "../../src/cli/command.ts";
import { readTraceFile } from "../../src/cli/trace/file.ts";
import { junitReport } from "../../src/cli/trace/junit.ts";
import { resultLines, summaryLine } from "../../src/cli/trace/text.ts";
import { playTrace } from "../../src/devnet/trace/play.ts";
import { makeScratchFolder, writeAtomically } from "../../src/home/files.ts";
import { type Home, homeAt } from "../../src/home/home.ts";

export default class Run extends Command {
  static override summary = "Play a trace on a scratch devnet, and compare the state that each step expects";
  static override description =
    "A trace is an end-to-end test as data, in the format of Interchain Security's own suite. It never touches your home.";
  static override examples = [
    "icsd devnet run downtime.yaml",
    "icsd devnet run happy-path.json --junit report.xml",
    "icsd devnet run happy-path.json --binary interchain-security-cd",
  ];
  static override args = { trace: Args.string({ required: true, description: "A JSON or YAML file, or -" }) };
  static override flags = {
    keep: Flags.boolean({ description: "Leave the devnet in a new folder, to look into with --home" }),
    junit: Flags.string({ helpValue: "file", description: "Write a JUnit report, with a test case for each step" }),
    binary: Flags.string({ helpValue: "path", description: "Run this Go consumer's daemon as each consumer's app" }),
  };

  async run() {
    const { args, flags } = await this.parse(Run);
    const { shell } = this;
    const trace = await readTraceFile(shell, args.trace);
    const binary = flags.binary && shell.resolveProgram(flags.binary);
    const home = flags.keep || binary !== undefined ? this.#scratchHome(flags.keep) : undefined;

    const results = await playTrace(trace, {
      home,
      binary,
      // Where there are files to close or to remove, a signal must not end the process by itself.
      interrupted: home && shell.terminal.untilInterrupted(),
      onStep: (result) => shell.print(resultLines(result).join("\n")),
    });
    shell.print(summaryLine(trace, results));
    if (flags.keep && home) shell.print(`The devnet is kept: icsd devnet status --home ${home.root}`);
    if (flags.junit !== undefined) writeAtomically(shell.resolvePath(flags.junit), junitReport(trace, results));
    if (results.some(({ failure }) => failure)) shell.exitCode = 1;
  }

  #scratchHome(isKept: boolean | undefined): Home {
    const { path, remove } = makeScratchFolder(join(this.shell.terminal.env.TMPDIR || tmpdir(), "icsd-trace-"));
    if (!isKept) this.shell.defer(remove);
    return homeAt(path);
  }
}
