import { PageRequest, type PageResponse } from "#proto/cosmos/pagination";
import { fromHex, NO_BYTES, toHex } from "../../encoding/bytes.ts";
import type { StoreContext, StoreMap } from "../../store/collections/map.ts";
import type { KeyPrefix } from "../../store/collections/range.ts";
import { hexOf, type KeyRange, PAST } from "../../store/state/key-range.ts";

const DEFAULT_LIMIT = 100n;

export interface Page<T> {
  readonly items: T[];
  readonly pagination: PageResponse;
}

export interface PageOptions<K, V> {
  readonly prefix?: KeyPrefix<K>;
  readonly filter?: (value: V, key: K) => boolean;
}

/** A page in reverse begins at the first key that is not below its cursor, or at the last of all if there is none. */
function endAtNextKey<K, V, C extends StoreContext>(ctx: C, collection: StoreMap<K, V, C>, from: KeyRange): string {
  const [next] = collection.rawEntries(ctx, from);
  return next ? `${next[0]}00` : from.end;
}

/** One page of a collection. A cursor is a key's bytes after the collection's prefix and the given one. */
export function paginate<K, V, C extends StoreContext>(
  ctx: C,
  collection: StoreMap<K, V, C>,
  request: PageRequest | undefined,
  { prefix, filter }: PageOptions<K, V> = {},
  reverseEnd = (from: KeyRange) => endAtNextKey(ctx, collection, from),
): Page<[K, V]> {
  const { key, offset, limit, countTotal, reverse } = request ?? PageRequest.create();
  const byKey = key.length > 0;
  if (byKey && offset > 0n) throw new Error("invalid request, either offset or key is expected, got both");
  const end = offset + (limit || DEFAULT_LIMIT);
  const counting = !byKey && (countTotal || limit === 0n);

  const whole = collection.resolve({ prefix, descending: reverse });
  const fromCursor = { start: whole.start + toHex(key), end: whole.end, descending: false };
  const range = reverse ? { ...whole, end: byKey ? reverseEnd(fromCursor) : whole.end } : fromCursor;

  const items: [K, V][] = [];
  let [seen, nextKey] = [0n, NO_BYTES];
  for (const [rawKey, entry] of collection.rawEntries(ctx, range)) {
    const matches = !filter || filter(entry[1], entry[0]);
    // After a page that a cursor began, the next cursor is the next key, even one that the filter would pass over.
    if (seen === end && (matches || byKey)) {
      nextKey = fromHex(rawKey.slice(whole.start.length));
      if (!counting) break;
    }
    if (!matches) continue;
    if (seen >= offset && seen < end) items.push(entry);
    seen++;
  }
  return { items, pagination: { nextKey, total: counting ? seen : 0n } };
}

/**
 * A page by the rules of the SDK's newer pager. An offset also counts entries that do not match, and so does the limit
 * that follows a cursor. An offset past the end gives no total. In reverse, a cursor stands for
 * every key that begins with it.
 */
export function paginateCollection<K, V, C extends StoreContext>(
  ctx: C,
  collection: StoreMap<K, V, C>,
  request: PageRequest | undefined,
  { prefix, filter = () => true }: PageOptions<K, V> = {},
): Page<[K, V]> {
  const { key, offset, limit, countTotal } = request ?? PageRequest.create();
  let counted = 0n;
  /** While it counts, the SDK's cursor runs on past a full page to the next match, or to the last entry of all. */
  let passedOver: Uint8Array = NO_BYTES;
  function counts(value: V, entryKey: K): boolean {
    const isNextCursor = !countTotal && limit > 0n && counted === offset + limit;
    const result = key.length > 0 || counted < offset || isNextCursor || filter(value, entryKey);
    if (result) counted++;
    else if (counted === offset + (limit || DEFAULT_LIMIT)) passedOver = collection.keyBytes(entryKey);
    return result;
  }
  const { items, pagination } = paginate(
    ctx,
    collection,
    request,
    { prefix, filter: counts },
    ({ start }) => start + PAST,
  );
  const cursorStart = hexOf(collection.resolve({ prefix }).start).length / 2;
  const nextKey = pagination.nextKey.length > 0 ? pagination.nextKey : passedOver.subarray(cursorStart);
  return {
    items: items.filter(([entryKey, value]) => filter(value, entryKey)),
    pagination: { nextKey, total: counted < offset ? 0n : pagination.total },
  };
}
