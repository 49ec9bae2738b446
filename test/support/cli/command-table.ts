// Tables of command lines, each with what it must print.
import assert from "node:assert/strict";
import { catalog, type TestTerminal } from "./terminal.ts";

/** A line, and a text that its output holds. An expectation that starts with "Error: " is stderr's whole first line. */
export type Row = readonly [line: string, expected: string];

/** Runs the rows in order. Output is matched with each run of blanks and line breaks as one space. */
export async function runTable(terminal: TestTerminal, rows: readonly Row[]): Promise<void> {
  for (const [line, expected] of rows) {
    const { exitCode, stdout, stderr } = await terminal.run(line);
    if (expected.startsWith("Error: ")) assert.deepEqual([line, exitCode, stderr.split("\n")[0]], [line, 1, expected]);
    else assert.ok(exitCode === 0 && stdout.replace(/\s+/g, " ").includes(expected), `${line}\n${stdout}${stderr}`);
  }
}

/** The commands of these topics that no row runs. */
export const commandsLeftOut = (topics: RegExp, rows: readonly Row[]): string[] =>
  [...catalog.keys()].filter(
    (id) => topics.test(id) && !rows.some(([line]) => `${line} `.startsWith(`${id.replaceAll(":", " ")} `)),
  );
