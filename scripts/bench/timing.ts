import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { projectRoot } from "../command-files.ts";

export const icsd = join(projectRoot, "bin/run.js");

export const scratch = mkdtempSync(join(tmpdir(), "icsd-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Where icsd keeps its bytecode. */
export const cache = join(scratch, "cache");

// The first slows every start of Node. The second, which npm sets, the reference takes for its --node.
const { NODE_EXTRA_CA_CERTS: _certificates, NODE: _node, ...inherited } = process.env;
const env = { ...inherited, XDG_CACHE_HOME: cache };

/** Arguments, or one string of them with single spaces between. */
type Line = string | readonly string[];

/** Runs a program in the scratch folder, and gives its output. */
export function run(program: string, line: Line): string {
  const words = typeof line === "string" ? line.split(" ") : line;
  const { status, stdout, stderr, error } = spawnSync(program, words, { env, cwd: scratch, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** In milliseconds. */
export function timed(program: string, line: Line): number {
  const start = performance.now();
  run(program, line);
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

/** The median of each measurement. They take turns, so that a noisy machine disturbs all alike. */
export function interleaved(repeats: number, measurements: readonly (() => number)[]): number[] {
  const rounds = Array.from({ length: repeats }, () => measurements.map((measure) => measure()));
  return measurements.map((_, index) => median(rounds.map((round) => round[index] ?? Number.NaN)));
}
