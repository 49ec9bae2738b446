import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { projectRoot } from "../../../scripts/command-files.ts";
import { openTerminal } from "../../support/cli/terminal.ts";

const root = join(projectRoot, "test/recordings");

/** Each daemon's folder, and the variables that make icsd stand in for that daemon. */
const DAEMONS = { reference: {}, gaiad: { ICSD_AS: "gaiad" } };

function recordings(ending: string, parse) {
  return Object.entries(DAEMONS).flatMap(([daemon, env]) => {
    const files = readdirSync(join(root, daemon)).filter((file) => file.endsWith(ending));
    if (files.length === 0) throw new Error(`${daemon} has no ${ending} file`);
    return files.map((file) => ({
      name: `${daemon}/${file}`,
      env,
      read: () => parse(readFileSync(join(root, daemon, file))),
    }));
  });
}

export const transcripts = () => recordings(".json", (bytes) => JSON.parse(bytes.toString()));

export const walks = () =>
  recordings(".jsonl.gz", (bytes) =>
    gunzipSync(bytes)
      .toString()
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  );

/** A terminal whose home has a recording's genesis, and has made no block. */
export async function terminalAt(genesis, env) {
  const terminal = openTerminal({ ICSD_BLOCK_TIME: "5s", ...env });
  await terminal.output(["init", "recording", "--chain-id", genesis.chain_id]);
  writeFileSync(join(terminal.home, "config/genesis.json"), JSON.stringify(genesis));
  return terminal;
}
