import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import type { Script } from "node:vm";
import type { Terminal } from "../src/cli/terminal.ts";

interface Bundle {
  program: { runCommandLine(argv: string[], terminal: Terminal): Promise<number> };
  script: Script;
  cachePath: string;
}

/** V8 compiles a function at its first call, so the cache holds what these commands call and no more. */
const everydayCommands = ["version"];

/** Runs the everyday commands on a scratch home, then saves the bytecode that they left behind. */
export async function saveCodeCache(): Promise<void> {
  const { program, script, cachePath }: Bundle = createRequire(import.meta.url)("../bin/load-bundle.js").loadBundle();
  const folder = mkdtempSync(join(tmpdir(), "icsd-build-"));
  try {
    for (const line of everydayCommands) {
      const errors: string[] = [];
      const exitCode = await program.runCommandLine(line.split(" "), silentTerminal(folder, errors));
      if (exitCode !== 0) console.warn(`The code cache is partial: \`icsd ${line}\` failed.\n${errors.join("")}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  writeFileSync(`${cachePath}.new`, script.createCachedData());
  renameSync(`${cachePath}.new`, cachePath);
}

function silentTerminal(folder: string, errors: string[]): Terminal {
  return {
    stdin: Readable.from([]),
    stdout: { write: () => {} },
    stderr: { write: (text) => errors.push(text) },
    env: { ICSD_HOME: join(folder, "home") },
    cwd: folder,
    outputsAreMerged: () => false,
    untilInterrupted: () => Promise.resolve(),
  };
}
