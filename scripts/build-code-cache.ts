import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import type { Script } from "node:vm";
import type { Terminal } from "../src/cli/terminal.ts";
import { writeAtomically } from "../src/home/files.ts";
import { projectRoot } from "./command-files.ts";

interface Bundle {
  program: { runCommandLine(argv: string[], terminal: Terminal): Promise<number> };
  script: Script;
  cachePath: string;
}

/** Makes the home in a process of its own, so that what only it calls stays out of the cache. */
const setUp = "devnet init";

/**
 * V8 compiles a function at its first call, so the cache holds what these commands call and no more.
 * Every start pays about a millisecond for each 100 kB of it.
 */
const everydayCommands = [
  "tx provider create-consumer consumer.json --from operator --gas 900000 -y",
  "tx provider opt-in 0 --from alice -y -o json",
  "devnet advance",
  "query provider list-consumer-chains",
  "query provider consumer-chain 0 -o json",
  "keys show alice -a",
];

const consumer = { chain_id: "pion-1", metadata: { name: "Pion", description: "A test chain", metadata: "{}" } };

/** Runs the everyday commands on a scratch home, then saves the bytecode that they left behind. */
export async function saveCodeCache(): Promise<void> {
  const { program, script, cachePath }: Bundle = createRequire(import.meta.url)("../bin/load-bundle.js").loadBundle();
  const folder = mkdtempSync(join(tmpdir(), "icsd-build-"));
  try {
    const env = { ICSD_HOME: join(folder, "home") };
    writeAtomically(join(folder, "consumer.json"), JSON.stringify(consumer));
    spawnSync(process.execPath, [join(projectRoot, "bin/run.js"), ...setUp.split(" ")], { env });
    for (const line of everydayCommands) {
      const errors: string[] = [];
      const exitCode = await program.runCommandLine(line.split(" "), silentTerminal(folder, env, errors));
      if (exitCode !== 0) console.warn(`The code cache is partial: \`icsd ${line}\` failed.\n${errors.join("")}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  writeAtomically(cachePath, script.createCachedData());
}

function silentTerminal(folder: string, env: Terminal["env"], errors: string[]): Terminal {
  return {
    stdin: Readable.from([]),
    stdout: { write: () => {} },
    stderr: { write: (text) => errors.push(text) },
    env,
    cwd: folder,
    outputsAreMerged: () => false,
    untilInterrupted: () => Promise.resolve(),
  };
}
