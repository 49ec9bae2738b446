// A pack is one script with the chunks that some commands load, and V8's bytecode for the functions that they call.
// A start pays about a millisecond for each 100 kB that it reads, so each kind of command has a pack of its own.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import type { Script } from "node:vm";
import type { Terminal } from "../../src/cli/terminal.ts";
import { projectRoot } from "../command-files.ts";

/** What bin/load-program.js gives. */
interface Loaded {
  readonly program: { runCommandLine(argv: string[], terminal: Terminal): Promise<number> };
  readonly modules: ReadonlyMap<string, unknown>;
  readonly script: Script | undefined;
}

const CONSUMER = { chain_id: "pion-1", metadata: { name: "Pion", description: "A test chain", metadata: "{}" } };

/** By pack. They run in this order on one scratch home. */
const REHEARSALS = {
  devnet: ["devnet init", "devnet advance", "devnet status"],
  tx: [
    "tx provider create-consumer consumer.json --from operator --gas 900000 -y",
    "tx provider opt-in 0 --from alice -y -o json",
  ],
  query: ["query provider list-consumer-chains", "query provider consumer-chain 0 -o json"],
  keys: ["keys add olive --output json", "keys show alice -a"],
  genesis: ["init node --home other", "genesis add-genesis-account olive 1stake --keyring-backend test"],
  other: ["config set client output text", "comet show-validator", "comet show-address", "version"],
};

function silentTerminal(cwd: string, errors: string[]): Terminal {
  return {
    stdin: Readable.from([]),
    stdout: { write: () => {} },
    stderr: { write: (text) => errors.push(text) },
    env: { ICSD_HOME: join(cwd, "home") },
    cwd,
    outputsAreMerged: () => false,
    untilInterrupted: () => Promise.resolve(),
  };
}

/** Runs each pack's commands in a program of its own, and hands over what that has loaded. */
async function rehearse(then: (path: string, loaded: Loaded) => void): Promise<void> {
  const { loadProgram } = createRequire(import.meta.url)("../../bin/load-program.js");
  const folder = mkdtempSync(join(tmpdir(), "icsd-build-"));
  try {
    writeFileSync(join(folder, "consumer.json"), JSON.stringify(CONSUMER));
    for (const [pack, lines] of Object.entries(REHEARSALS)) {
      const loaded: Loaded = loadProgram(pack);
      for (const line of lines) {
        const errors: string[] = [];
        const exitCode = await loaded.program.runCommandLine(line.split(" "), silentTerminal(folder, errors));
        if (exitCode !== 0) throw new Error(`\`icsd ${line}\` fails in this build:\n${errors.join("")}`);
      }
      then(join(projectRoot, "dist/packs", pack), loaded);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The first rehearsal finds each pack's chunks. The second runs the packs, which makes V8 compile what they call. */
export async function writePacks(chunks: ReadonlyMap<string, string>): Promise<void> {
  await rehearse((path, { modules }) => {
    const entries = [...chunks].filter(([name]) => modules.has(name)).map(([name, source]) => `"${name}":${source}`);
    writeFileSync(`${path}.js`, `({${entries.join(",\n")}})`);
  });
  await rehearse((path, { script }) => writeFileSync(`${path}.cache`, script?.createCachedData() ?? ""));
}
