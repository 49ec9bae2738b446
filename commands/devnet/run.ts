import { runMany, runOne } from "../../src/cli/devnet/run-traces.ts";
import { isWorkerThread, playAsWorker } from "../../src/cli/devnet/trace-threads.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { UsageError } from "../../src/cli/framework/split.ts";
import { daemonFlag } from "../../src/cli/input/devnet-arguments.ts";
import { junitReport } from "../../src/cli/output/junit.ts";
import { daemonAskedFor } from "../../src/home/daemon.ts";
import { writeAtomically } from "../../src/home/files.ts";

export default class Run extends Command {
  static override summary = "Play traces on scratch devnets, and compare the state that each step expects";
  static override description =
    "A trace is an end-to-end test as data, in the format of Interchain Security's own suite. It never touches your home.";
  static override examples = [
    "icsd devnet run downtime.yaml",
    "icsd devnet run downtime.yaml happy-path.json --junit report.xml",
    "icsd devnet run happy-path.json --binary interchain-security-cd",
  ];
  static override args = {
    trace: Args.string({ required: true, multiple: true, description: "JSON or YAML files, or -" }),
  };
  static override flags = {
    ...daemonFlag,
    keep: Flags.boolean({ description: "Leave one trace's devnet in a new folder, to look into with --home" }),
    junit: Flags.string({ helpValue: "file", description: "Write a JUnit report, with a test case for each step" }),
    binary: Flags.string({ helpValue: "path", description: "Run this Go consumer's daemon as each consumer's app" }),
    jobs: Flags.uint32({ helpValue: "count", description: "Play this many traces at once (default: one a core)" }),
  };

  async run() {
    if (isWorkerThread()) return playAsWorker();
    const { args, flags } = await this.parse(Run);
    const [{ io, context }, [first = "", ...others]] = [this, args.trace];
    if (flags.jobs === 0) throw new UsageError("--jobs must be at least 1");
    if (flags.keep && others.length > 0) throw new UsageError(`--keep takes one trace, not ${args.trace.length}`);

    const choices = { ...flags, daemon: flags.as ?? daemonAskedFor(io.terminal) };
    const reports =
      others.length > 0 ? await runMany(context, args.trace, choices) : [await runOne(context, first, choices)];
    if (flags.junit !== undefined) {
      writeAtomically(io.resolvePath(flags.junit), junitReport(reports.map(({ suite }) => suite)));
    }
    if (!reports.every(({ hasPassed }) => hasPassed)) context.exitCode = 1;
  }
}
