import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import type { DaemonName } from "../../home/daemon.ts";
import { makeScratchFolder } from "../../home/files.ts";
import { homeAt } from "../../home/home.ts";
import type { Context } from "../framework/context.ts";
import { parseTrace } from "../input/trace-file.ts";
import { playAndReport, type Report, reportOfError, tallyLine } from "../output/trace-report.ts";
import { sourceName } from "../terminal/streams.ts";
import { type Job, playOnThreads } from "./trace-threads.ts";

interface Choices {
  readonly keep: boolean;
  readonly daemon: DaemonName | undefined;
  readonly binary: string | undefined;
  readonly jobs: number | undefined;
}

/** Traces are played in memory, unless a home is to be kept or a daemon needs one. */
function venueFor(context: Context, { keep, binary, daemon }: Choices) {
  const { io, env } = context;
  if (!keep && binary === undefined) return { daemon };
  // There will be files to close or to remove, so a signal must not end the process by itself.
  const interrupted = io.terminal.untilInterrupted();
  const { path: folder, remove } = makeScratchFolder(join(env.TMPDIR || tmpdir(), "icsd-trace-"));
  if (!keep) context.defer(remove);
  return { daemon, folder, interrupted, binary: binary && io.resolveProgram(binary) };
}

/** Prints each step as it ends. A fault in the file is the command's error. */
export async function runOne(context: Context, path: string, choices: Choices): Promise<Report> {
  const { io } = context;
  const trace = await parseTrace({ source: sourceName(path), text: await io.readText(path) });
  const { folder, ...playing } = venueFor(context, choices);
  const home = folder === undefined ? undefined : homeAt(folder);
  const report = await playAndReport(trace, { ...playing, home }, (line) => io.print(line));
  if (choices.keep) io.print(`The devnet is kept: icsd devnet status --home ${folder}`);
  return report;
}

/** Prints each trace whole, once it and those before it have ended. */
export async function runMany(context: Context, paths: readonly string[], choices: Choices): Promise<Report[]> {
  const { io } = context;
  const [reports, jobs]: [Report[], Job[]] = [[], []];
  let printed = 0;
  function onReport(index: number, report: Report): void {
    reports[index] = report;
    for (let next = reports[printed]; next; next = reports[++printed]) io.print(next.lines.join("\n"));
  }
  for (const [index, path] of paths.entries()) {
    await io.readText(path).then(
      (text) => jobs.push({ index, source: sourceName(path), text }),
      (error) => onReport(index, reportOfError(sourceName(path), error)),
    );
  }
  const threads = choices.jobs ?? availableParallelism();
  await playOnThreads(jobs, { ...venueFor(context, choices), threads, script: io.terminal.script }, onReport);
  io.print(tallyLine(paths.map(sourceName), reports));
  return reports;
}
