import { stringifyJson } from "../../encoding/json/stringify.ts";
import { isJsonObject, type JsonObject } from "../../encoding/json/value.ts";
import { hasStore } from "../../engine/home-store.ts";
import { LARGEST_FILE, writeAtomically } from "../../home/files.ts";
import { refuseDaemonHome } from "../../home/owner.ts";
import type { Context } from "../framework/context.ts";
import type { Streams } from "../terminal/streams.ts";
import { readDocument } from "./documents/document.ts";

/** A genesis as it was written. What a command does not change is kept, down to the digits of each number. */
export type GenesisFile = JsonObject & { readonly app_state: JsonObject };

export async function readGenesisFile(io: Streams, path: string): Promise<GenesisFile> {
  const context = `failed to read genesis from file ${path}`;
  const { json } = await readDocument(io, path, { context, limit: LARGEST_FILE });
  if (isJsonObject(json) && isJsonObject(json.app_state)) return { ...json, app_state: json.app_state };
  throw new Error(`${context}: app_state is missing in the genesis file`);
}

/** Replaces the home's genesis. */
export function writeGenesisFile({ io, home }: Context, genesis: GenesisFile): void {
  refuseDaemonHome(home);
  writeAtomically(home.genesis, stringifyJson(genesis, { indent: 2 }));
  if (!hasStore(home)) return;
  io.advise("This home's chain has started, and does not read its genesis again.", [
    "`icsd comet unsafe-reset-all` deletes the chain, which then starts from the new genesis.",
  ]);
}
