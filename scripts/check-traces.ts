// Plays each trace that is named, in a process of its own. Then plays it with one wrong expectation, which must fail it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { projectRoot } from "./command-files.ts";

interface Trace {
  steps: { State: Record<string, Partial<Record<string, Record<string, number>>>> | null }[];
}

function play(trace: string): { status: number | null; output: string } {
  const command = [join(projectRoot, "bin/run.js"), "devnet", "run", "-"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { input: trace, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

/** Raises the last expected power, or else the last balance. Gives what the failure must then say. */
function spoil({ steps }: Trace): string[] {
  for (const field of ["ValPowers", "ValBalances"]) {
    for (const [index, { State }] of [...steps.entries()].reverse()) {
      for (const [chain, { [field]: table = {} }] of Object.entries(State ?? {})) {
        for (const [name, value] of Object.entries(table)) {
          table[name] = value + 1;
          return [`FAIL step ${index + 1} `, `${chain}.${field}.${name}: expected ${value + 1}, actual ${value}\n`];
        }
      }
    }
  }
  throw new Error("the trace expects no power and no balance");
}

const files = process.argv.slice(2);
if (files.length === 0) throw new Error("name the JSON traces to play");
let [seconds, faults] = [0, 0];
for (const file of files) {
  const [text, start] = [readFileSync(file, "utf8"), performance.now()];
  const honest = play(text);
  seconds += (performance.now() - start) / 1000;

  const trace: Trace = JSON.parse(text);
  const complaints = spoil(trace);
  const spoiled = play(JSON.stringify(trace));
  const isCaught = spoiled.status === 1 && complaints.every((complaint) => spoiled.output.includes(complaint));
  const fault = honest.status !== 0 ? honest.output : !isCaught && `A wrong expectation gave:\n${spoiled.output}`;
  console.log(fault ? `FAIL ${basename(file)}\n${fault}` : `ok   ${basename(file)}`);
  if (fault) faults++;
}
console.log(
  `${files.length - faults} of ${files.length} traces pass, and fail when spoiled. Passing took ${seconds.toFixed(1)} s.`,
);
process.exitCode = faults > 0 ? 1 : 0;
