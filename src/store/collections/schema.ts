import { NO_BYTES } from "../../encoding/bytes.ts";
import type { ValueCodec } from "../state/records.ts";
import { type KeyCodec, textToHex, uint8 } from "./keys.ts";
import { type SdkLength, type StoreContext, StoreMap } from "./map.ts";
import { uint64Value } from "./values.ts";

export const noKey: KeyCodec<undefined> = { prefixSafe: true, encode: () => "", decode: (hex) => [undefined, hex] };
const noValue: ValueCodec<true> = { encode: () => NO_BYTES, decode: () => true };

/** Keys alone. */
export class StoreSet<K> extends StoreMap<K, true> {
  add(ctx: StoreContext, key: K): void {
    this.set(ctx, key, true);
  }
}

/** One value. */
export class StoreItem<V> {
  readonly prefix: string;
  readonly #map: StoreMap<undefined, V>;

  constructor(store: string, prefix: string, codec: ValueCodec<V>) {
    this.prefix = prefix;
    this.#map = new StoreMap(store, prefix, noKey, codec);
  }

  get(ctx: StoreContext): V | undefined {
    return this.#map.get(ctx, undefined);
  }

  /** For a value that genesis sets. */
  require(ctx: StoreContext): V {
    return this.#map.require(ctx, undefined);
  }

  /** Pays for a read that the SDK makes of a value that the caller already knows. */
  reread(ctx: StoreContext): void {
    this.#map.reread(ctx, undefined);
  }

  set(ctx: StoreContext, value: V): void {
    this.#map.set(ctx, undefined, value);
  }

  delete(ctx: StoreContext): void {
    this.#map.delete(ctx, undefined);
  }
}

/** Hands out 0, 1, 2 and so on. What it stores is the next number. */
export class StoreCounter extends StoreItem<bigint> {
  peek(ctx: StoreContext): bigint {
    return this.get(ctx) ?? 0n;
  }

  next(ctx: StoreContext): bigint {
    const number = this.peek(ctx);
    this.set(ctx, number + 1n);
    return number;
  }
}

/** One byte, or text. */
export type Prefix = number | string;

export const prefixHex = (prefix: Prefix): string =>
  typeof prefix === "number" ? uint8.encode(prefix) : textToHex(prefix);

/** Gives the functions that declare one store's collections. They refuse a prefix that overlaps an earlier one. */
export function defineStore(store: string) {
  const claimed: string[] = [];
  function claim(prefix: Prefix): string {
    const hex = prefixHex(prefix);
    const rival = claimed.find((other) => other.startsWith(hex) || hex.startsWith(other));
    if (rival !== undefined) throw new Error(`in the ${store} store, the prefix 0x${hex} overlaps 0x${rival}`);
    claimed.push(hex);
    return hex;
  }
  return {
    map: <K, V, C extends StoreContext = StoreContext>(
      prefix: Prefix,
      keys: KeyCodec<K>,
      values: ValueCodec<V>,
      sdkLength?: SdkLength<K, V, C>,
    ) => new StoreMap(store, claim(prefix), keys, values, sdkLength),
    set: <K>(prefix: Prefix, keys: KeyCodec<K>, sdkLength?: SdkLength<K, true, StoreContext>) =>
      new StoreSet(store, claim(prefix), keys, noValue, sdkLength),
    item: <V>(prefix: Prefix, codec: ValueCodec<V>) => new StoreItem(store, claim(prefix), codec),
    counter: (prefix: Prefix) => new StoreCounter(store, claim(prefix), uint64Value),
  };
}
