import { fromHex, type Hex } from "../../encoding/bytes.ts";
import { memoize } from "../../structures/memoize.ts";
import type { Draft } from "../state/draft.ts";
import { type KeyRange, stateKey } from "../state/key-range.ts";
import { Cell, type ValueCodec } from "../state/records.ts";
import { GAS, GasMeter } from "./gas.ts";
import type { KeyCodec } from "./keys.ts";
import { type Range, resolveRange } from "./range.ts";

/** What a collection works on: the state, and the meter that pays for using it. */
export interface StoreContext {
  readonly draft: Draft;
  readonly gas: GasMeter;
}

/** For records that only save work: the reference has none, so they cost no gas. */
export const unmetered = ({ draft }: StoreContext): StoreContext => ({ draft, gas: new GasMeter() });

/** Values by key, in the order of the keys' bytes. It holds no data itself: each call names the state to work on. */
export class StoreMap<K, V> {
  readonly store: string;
  readonly prefix: Hex;
  readonly #base: string;
  readonly #keys: KeyCodec<K>;
  readonly #values: ValueCodec<V>;

  constructor(store: string, prefix: Hex, keys: KeyCodec<K>, values: ValueCodec<V>) {
    this.store = store;
    this.prefix = prefix;
    this.#base = stateKey(store, prefix);
    this.#keys = keys;
    this.#values = values;
  }

  get(ctx: StoreContext, key: K): V | undefined {
    const at = this.#locate(key);
    const cell = ctx.draft.get(at);
    ctx.gas.consume(GAS.read, "ReadFlat");
    ctx.gas.consume(GAS.readByte * this.#size(at, cell), "ReadPerByte");
    return cell?.read(this.#values);
  }

  /** For an entry that the module's own rules guarantee. */
  require(ctx: StoreContext, key: K): V {
    const value = this.get(ctx, key);
    if (value === undefined) throw new Error(`the store has no entry at ${this.#locate(key)}`);
    return value;
  }

  has(ctx: StoreContext, key: K): boolean {
    ctx.gas.consume(GAS.has, "Has");
    return ctx.draft.get(this.#locate(key)) !== undefined;
  }

  /** Later reads may give this same object, so it must not be changed afterwards. */
  set(ctx: StoreContext, key: K, value: V): void {
    const [at, cell] = [this.#locate(key), Cell.of(this.#values, value)];
    ctx.gas.consume(GAS.write, "WriteFlat");
    ctx.gas.consume(GAS.writeByte * this.#size(at, cell), "WritePerByte");
    ctx.draft.put(at, cell);
  }

  delete(ctx: StoreContext, key: K): void {
    ctx.gas.consume(GAS.delete, "Delete");
    ctx.draft.put(this.#locate(key), undefined);
  }

  /** Lazy: leaving the loop early reads, and costs, no more. The loop may write to the map. */
  entries(ctx: StoreContext, range: Range<K> = {}): Generator<[K, V]> {
    return this.#scan(ctx, this.resolve(range), (at, cell) => this.#entryAt(at, cell));
  }

  keys(ctx: StoreContext, range: Range<K> = {}): K[] {
    return [...this.#scan(ctx, this.resolve(range), (at) => this.#keyAt(at))];
  }

  values(ctx: StoreContext, range: Range<K> = {}): V[] {
    return [...this.#scan(ctx, this.resolve(range), (_, cell) => cell.read(this.#values))];
  }

  first(ctx: StoreContext, range: Range<K> = {}): [K, V] | undefined {
    const [entry] = this.entries(ctx, range);
    return entry;
  }

  clear(ctx: StoreContext, range: Range<K> = {}): void {
    for (const key of this.keys(ctx, range)) this.delete(ctx, key);
  }

  /** The key as a proof names it. */
  keyBytes(key: K): Uint8Array {
    return fromHex(this.prefix + this.#keys.encode(key));
  }

  /** The value as a proof holds it. */
  valueBytes(value: V): Uint8Array {
    return this.#values.encode(value);
  }

  /** For paging, whose cursors are raw keys. */
  resolve(range: Range<K>): KeyRange {
    return resolveRange(this.#base, this.#keys, range);
  }

  /** For paging: the entries of a range of raw keys, each after its raw key. */
  rawEntries(ctx: StoreContext, range: KeyRange): Generator<[string, [K, V]]> {
    return this.#scan(ctx, range, (at, cell) => [at, this.#entryAt(at, cell)]);
  }

  #entryAt(at: string, cell: Cell): [K, V] {
    return [this.#keyAt(at), cell.read(this.#values)];
  }

  /** A string that has been looked up before is found several times as fast as an equal new one. */
  readonly #locateText = memoize((key: K) => this.#base + this.#keys.encode(key), 2000);

  #locate(key: K): string {
    return typeof key === "string" ? this.#locateText(key) : this.#base + this.#keys.encode(key);
  }

  #keyAt(at: string): K {
    return this.#keys.decode(at.slice(this.#base.length))[0];
  }

  #size(at: string, cell: Cell | undefined): number {
    return (at.length - this.store.length - 1) / 2 + (cell?.bytes.length ?? 0);
  }

  /** As in the SDK, an entry is paid for when the scan moves off it, and the first also when the scan opens. */
  *#scan<T>(ctx: StoreContext, range: KeyRange, read: (at: string, cell: Cell) => T): Generator<T> {
    ctx.gas.consume(GAS.step, "IterNextFlat");
    let first = true;
    for (const [at, cell] of ctx.draft.entries(range)) {
      const price = GAS.readByte * this.#size(at, cell);
      if (first) ctx.gas.consume(price, "ValuePerByte");
      first = false;
      yield read(at, cell);
      ctx.gas.consume(price + GAS.step, "ValuePerByte");
    }
  }
}
