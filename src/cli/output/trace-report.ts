import { hintsOf, messageOf } from "../../errors/explained-error.ts";
import { oneLine } from "../../text/layout.ts";
import { type Playing, playTrace } from "../../trace/play.ts";
import type { Trace } from "../../trace/trace.ts";
import { suiteInError, suiteOf } from "./junit.ts";
import { entryLines, resultLines, summaryLine } from "./trace.ts";

/** How one trace went. It is plain data, so that it can pass between threads. */
export interface Report {
  readonly hasPassed: boolean;
  /** Those of its steps, and then its verdict. */
  readonly lines: readonly string[];
  /** Its part of a JUnit report. */
  readonly suite: string;
}

/** `onLine` gets each of the report's lines as soon as it is known. */
export async function playAndReport(trace: Trace, playing: Playing, onLine?: (line: string) => void): Promise<Report> {
  const lines: string[] = [];
  function add(line: string): void {
    lines.push(line);
    onLine?.(line);
  }
  const results = await playTrace(trace, { ...playing, onStep: (result) => resultLines(result).forEach(add) });
  add(summaryLine(trace, results));
  return { hasPassed: !results.at(-1)?.failure, lines, suite: suiteOf(trace, results) };
}

/** For a file that could not be read, or not be played to a verdict. */
export function reportOfError(source: string, error: unknown): Report {
  const [message, hints] = [messageOf(error), hintsOf(error)];
  const lines = entryLines(`FAIL ${source}: ${message}`, hints);
  return { hasPassed: false, lines, suite: suiteInError(source, message, hints) };
}

/** Names the files that failed, since their own lines may be far above. */
export function tallyLine(sources: readonly string[], reports: readonly Report[]): string {
  const failed = sources.filter((_, index) => !reports[index]?.hasPassed);
  const tally = `${sources.length - failed.length} of ${sources.length} traces passed`;
  return failed.length === 0 ? tally : oneLine(`${tally}; failed: ${failed.join(", ")}`);
}
