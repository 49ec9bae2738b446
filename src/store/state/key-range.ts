export interface KeyRange {
  readonly start: string;
  /** Exclusive. */
  readonly end: string;
  readonly descending: boolean;
}

/** Sorts after every hex digit, so `prefix + PAST` ends the range of all keys with that prefix. */
export const PAST = "g";

/** A state key is its store's name, a slash, and the key's bytes in hex. */
export const stateKey = (store: string, hex: string): string => `${store}/${hex}`;

export const storeOf = (key: string): string => key.slice(0, key.indexOf("/"));
export const hexOf = (key: string): string => key.slice(key.indexOf("/") + 1);

/** Every key of a store, or those that start with some bytes. */
export function rangeOfStore(store: string, prefixHex = ""): KeyRange {
  const start = stateKey(store, prefixHex);
  return { start, end: start + PAST, descending: false };
}

/** How many of the sorted keys are below `key`. */
export function rankOf(keys: readonly string[], key: string): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((keys[middle] ?? "") < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of the sorted keys that lie from `start` up to `end`. */
export function sliceRange(keys: readonly string[], { start, end }: Omit<KeyRange, "descending">): readonly string[] {
  const first = rankOf(keys, start);
  return (keys[first] ?? end) < end ? keys.slice(first, rankOf(keys, end)) : [];
}
