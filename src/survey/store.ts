// What a chain keeps and has no query for. Its store is laid out as the Go daemons' is, so one reading serves both.
import { Pairs } from "#proto/cosmos/kv";
import { type Querier, QueryError } from "../client/query.ts";
import { fromHex } from "../encoding/bytes.ts";
import type { StoreMap } from "../store/collections/map.ts";
import type { KeyPrefix } from "../store/collections/range.ts";
import { hexOf } from "../store/state/key-range.ts";

/** Empty where the store has nothing. */
export async function readBytes(node: Querier, store: string, kind: "key" | "subspace", data: Uint8Array) {
  const path = `/store/${store}/${kind}`;
  const reply = await node.abciQuery({ path, data, height: 0n, prove: false });
  if (reply.code !== 0) throw new QueryError(path, reply);
  return reply.value;
}

export async function readEntry<K, V>(node: Querier, map: StoreMap<K, V>, key: NoInfer<K>): Promise<V | undefined> {
  const keyBytes = map.keyBytes(key);
  const value = await readBytes(node, map.store, "key", keyBytes);
  return value.length > 0 ? map.entryFromBytes(keyBytes, value)[1] : undefined;
}

/** In one request. */
export async function readEntries<K, V>(node: Querier, map: StoreMap<K, V>, prefix?: NoInfer<KeyPrefix<K>>) {
  const listing = await readBytes(node, map.store, "subspace", fromHex(hexOf(map.resolve({ prefix }).start)));
  return Pairs.decode(listing).pairs.map(({ key, value }) => map.entryFromBytes(key, value));
}
