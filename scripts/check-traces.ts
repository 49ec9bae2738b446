// Plays the traces that are named. Then plays each with one wrong expectation, which must fail it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { projectRoot } from "./command-files.ts";

interface Trace {
  steps: { State: Record<string, Partial<Record<string, Record<string, number>>>> | null }[];
}

const play = (files: readonly string[]) =>
  spawnSync(process.execPath, [join(projectRoot, "bin/run.js"), "devnet", "run", ...files], { encoding: "utf8" });

/** Raises the last expected power, or else the last balance. Gives how the trace's output must then end. */
function spoil({ steps }: Trace, name: string): string {
  for (const field of ["ValPowers", "ValBalances"]) {
    for (const [index, { State }] of [...steps.entries()].reverse()) {
      for (const [chain, { [field]: table = {} }] of Object.entries(State ?? {})) {
        for (const [validator, value] of Object.entries(table)) {
          table[validator] = value + 1;
          const difference = `${chain}.${field}.${validator}: expected ${value + 1}, actual ${value}`;
          return `${difference}\n${name}: failed at step ${index + 1} of ${steps.length}\n`;
        }
      }
    }
  }
  throw new Error(`${name} expects no power and no balance`);
}

const files = process.argv.slice(2);
const honest = play(files);
if (honest.status !== 0) throw new Error(`the traces do not pass:\n${honest.stdout}${honest.stderr}`);

const folder = mkdtempSync(join(tmpdir(), "icsd-spoiled-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const copies = files.map((file, index) => {
  const [trace, path] = [JSON.parse(readFileSync(file, "utf8")), join(folder, `${index}-${basename(file)}`)];
  const ending = spoil(trace, path);
  writeFileSync(path, JSON.stringify({ ...trace, name: path }));
  return { path, ending };
});
const { status, stdout } = play(copies.map(({ path }) => path));
const missed = copies.find(({ ending }) => !stdout.replace(/^ +note: .*\n/gm, "").includes(ending));
if (missed || status !== 1) throw new Error(`expected exit code 1 and ${missed?.ending}\ngot ${status} and ${stdout}`);
console.log(`${files.length} traces pass, and each fails when one expectation is changed.`);
