// A pack is one script with the chunks that some commands load, and V8's bytecode for the functions that they call.
// A start pays about a millisecond for each 100 kB that it reads, so each kind of command has a pack of its own.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import type { Script } from "node:vm";
import type { Terminal } from "../../src/cli/terminal/terminal.ts";
import { projectRoot } from "../command-files.ts";

/** What bin/load-program.js gives. */
interface Loaded {
  readonly program: { runCommandLine(argv: string[], terminal: Terminal): Promise<number> };
  readonly modules: ReadonlyMap<string, unknown>;
  readonly scripts: ReadonlyMap<string, Script>;
}

const CONSUMER = { chain_id: "pion-1", metadata: { name: "Pion", description: "A test chain", metadata: "{}" } };

/** By pack. They run in this order on one scratch home. */
const REHEARSALS = {
  devnet: ["devnet init", "devnet advance", "devnet status"],
  tx: [
    "tx provider create-consumer consumer.json --from operator --gas 900000 -y",
    "tx provider opt-in 0 --from alice -y -o json",
  ],
  query: ["query provider list-consumer-chains", "query provider consumer-chain 0", "query provider params -o json"],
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

const { loadProgram }: { loadProgram(pack?: string): Loaded } = createRequire(import.meta.url)(
  "../../bin/load-program.js",
);

type Run = (loaded: Loaded, line: string) => Promise<void>;

/** Goes through the packs on a new scratch home. */
async function rehearse(each: (pack: string, lines: readonly string[], run: Run) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "icsd-build-"));
  const run: Run = async ({ program }, line) => {
    const errors: string[] = [];
    const exitCode = await program.runCommandLine(line.split(" "), silentTerminal(folder, errors));
    if (exitCode !== 0) throw new Error(`\`icsd ${line}\` fails in this build:\n${errors.join("")}`);
  };
  try {
    writeFileSync(join(folder, "consumer.json"), JSON.stringify(CONSUMER));
    for (const [pack, lines] of Object.entries(REHEARSALS)) await each(pack, lines, run);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const pathOf = (pack: string): string => join(projectRoot, "dist/packs", pack);

type Entry = readonly [chunk: string, source: string | undefined];

function writePack(pack: string, entries: readonly Entry[]): void {
  writeFileSync(`${pathOf(pack)}.js`, `({${entries.map(([chunk, source]) => `"${chunk}":${source}`).join(",\n")}})`);
}

/** What a command loads after this chunk, it loads only to run the home's own chain. */
const isLastBeforeChain = (chunk: string): boolean => chunk.startsWith("./embedded-");
/** Only this one brings the chain's pack in. A command that wants a stray chunk of it reads that alone. */
const isChainEntry = (chunk: string): boolean => chunk.startsWith("./home-engine-");

/**
 * The first rehearsal finds each pack's chunks. The second runs the packs, which makes V8 compile what they call.
 * The chain goes into a pack apart: a command for a remote node never reads it, and others do while the store opens.
 */
export async function writePacks(chunks: ReadonlyMap<string, string>): Promise<void> {
  await rehearse(async (pack, lines, run) => {
    const [early, all] = [new Set<string>(), new Set<string>()];
    for (const line of lines) {
      const loaded = loadProgram();
      await run(loaded, line);
      const names = [...loaded.modules.keys()];
      for (const name of names.slice(0, names.findIndex(isLastBeforeChain) + 1 || undefined)) early.add(name);
      for (const name of names) all.add(name);
    }
    const sourcesOf = (names: Iterable<string>) => Array.from(names, (name): Entry => [name, chunks.get(name)]);
    const late = [...all].filter((name) => !early.has(name));
    const doors = late.filter(isChainEntry).map((name): Entry => [name, `"${pack}-chain"`]);
    writePack(pack, [...sourcesOf(early), ...doors]);
    if (late.length > 0) writePack(`${pack}-chain`, sourcesOf(late));
  });
  await rehearse(async (pack, lines, run) => {
    const loaded = loadProgram(pack);
    for (const line of lines) await run(loaded, line);
    for (const [name, script] of loaded.scripts) writeFileSync(`${pathOf(name)}.cache`, script.createCachedData());
  });
}
