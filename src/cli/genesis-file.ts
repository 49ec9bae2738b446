import { stringifyJson } from "../encoding/json/stringify.ts";
import { isJsonObject, type JsonObject } from "../encoding/json/value.ts";
import { hasStore } from "../engine/home-store.ts";
import { LARGEST_FILE, writeAtomically } from "../home/files.ts";
import { refuseDaemonHome } from "../home/owner.ts";
import { readDocument } from "./input/documents/document.ts";
import type { Shell } from "./shell.ts";

/** A genesis as it was written. What a command does not change is kept, down to the digits of each number. */
export type GenesisFile = JsonObject & { readonly app_state: JsonObject };

export async function readGenesisFile(shell: Shell, path = shell.home.genesis): Promise<GenesisFile> {
  const context = `failed to read genesis from file ${path}`;
  const { json } = await readDocument(shell, path, { context, limit: LARGEST_FILE });
  if (isJsonObject(json) && isJsonObject(json.app_state)) return { ...json, app_state: json.app_state };
  throw new Error(`${context}: app_state is missing in the genesis file`);
}

/** Replaces the home's genesis. */
export function writeGenesisFile(shell: Shell, genesis: GenesisFile): void {
  refuseDaemonHome(shell.home);
  writeAtomically(shell.home.genesis, stringifyJson(genesis, { indent: 2 }));
  if (!hasStore(shell.home)) return;
  shell.advise("This home's chain has started, and does not read its genesis again.", [
    "`icsd comet unsafe-reset-all` deletes the chain, which then starts from the new genesis.",
  ]);
}
