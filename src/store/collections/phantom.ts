import type { KeyCodec } from "./keys.ts";
import type { StoreContext } from "./map.ts";
import { type Prefix, prefixHex } from "./schema.ts";

/**
 * A collection that the SDK keeps and icsd does without. It stores nothing, and charges what the SDK's would. The
 * caller says how long the value would be: zero, if it is absent or empty.
 */
export class Phantom<K> {
  readonly #keyLength: (key: K) => number;

  constructor(prefix: Prefix, keys: KeyCodec<K>) {
    this.#keyLength = (key) => (prefixHex(prefix).length + keys.encode(key).length) / 2;
  }

  has(ctx: StoreContext): void {
    ctx.gas.has();
  }

  read(ctx: StoreContext, key: K, valueLength = 0): void {
    ctx.gas.read(this.#keyLength(key), valueLength);
  }

  write(ctx: StoreContext, key: K, valueLength = 0): void {
    ctx.gas.write(this.#keyLength(key), valueLength);
  }

  delete(ctx: StoreContext): void {
    ctx.gas.delete();
  }

  /** Opens a scan of an index, which finds this key first, or none. */
  seek(ctx: StoreContext, found: K | undefined): void {
    ctx.gas.step(found === undefined ? 0 : this.#keyLength(found));
  }
}
