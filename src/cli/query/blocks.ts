import { isJsonArray, isJsonObject, type Json } from "../../encoding/json/value.ts";
import { failIn } from "../../errors/explained-error.ts";
import type { Connection } from "../chain/connection.ts";
import type { Streams } from "../terminal/streams.ts";

/** The height for a command that was given none. gaiad says so on stdout. */
export async function fallBackToLatest(io: Streams, chain: Connection): Promise<bigint> {
  io.print("Falling back to latest block height:");
  const status = await (await chain.node()).status().catch(failIn("failed to get chain height"));
  return status.latest.height;
}

/** gaiad reads a block's hashes and addresses from hex, so it prints an empty one as "" where proto JSON has null. */
export function withEmptyHashes(json: Json): Json {
  if (isJsonArray(json)) return json.map(withEmptyHashes);
  if (!isJsonObject(json)) return json;
  const members = Object.entries(json).map(([key, value = null]) => [
    key,
    value === null && /(hash|address)$/.test(key) ? "" : withEmptyHashes(value),
  ]);
  return Object.fromEntries(members);
}
