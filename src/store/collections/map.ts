import { fromHex, type Hex, toHex } from "../../encoding/bytes.ts";
import { memoize } from "../../structures/memoize.ts";
import type { Draft } from "../state/draft.ts";
import { type KeyRange, stateKey } from "../state/key-range.ts";
import { Cell, type ValueCodec } from "../state/records.ts";
import { FREE, type GasMeter } from "./gas.ts";
import type { KeyCodec } from "./keys.ts";
import { type Range, resolveRange } from "./range.ts";

/** What a collection works on: the state, and the meter that pays for using it. */
export interface StoreContext {
  readonly draft: Draft;
  readonly gas: GasMeter;
}

/** For what the SDK does not read or write, and so does not charge for. */
export const unmetered = ({ draft }: StoreContext): StoreContext => ({ draft, gas: FREE });

/** How long a value is in the SDK's store, where that holds it in another form. Gas goes by this length. */
export type SdkLength<K, V, C> = (value: V, key: K, ctx: C) => number;

/** Values by key, in the order of the keys' bytes. It holds no data itself: each call names the state to work on. */
export class StoreMap<K, V, C extends StoreContext = StoreContext> {
  readonly store: string;
  readonly prefix: Hex;
  readonly #base: string;
  readonly #keys: KeyCodec<K>;
  readonly #values: ValueCodec<V>;
  readonly #sdkLength: SdkLength<K, V, C> | undefined;

  constructor(store: string, prefix: Hex, keys: KeyCodec<K>, values: ValueCodec<V>, sdkLength?: SdkLength<K, V, C>) {
    this.store = store;
    this.prefix = prefix;
    this.#base = stateKey(store, prefix);
    this.#keys = keys;
    this.#values = values;
    this.#sdkLength = sdkLength;
  }

  get(ctx: C, key: K): V | undefined {
    const at = this.#locate(key);
    const cell = ctx.draft.get(at);
    ctx.gas.read(this.#keyLength(at), cell ? this.#valueLength(ctx, at, cell) : 0);
    return cell?.read(this.#values);
  }

  /** Pays for a read that the SDK makes of an entry that the caller already knows. */
  reread(ctx: C, key: K): void {
    this.get(ctx, key);
  }

  /** For an entry that the module's own rules guarantee. */
  require(ctx: C, key: K): V {
    const value = this.get(ctx, key);
    if (value === undefined) throw new Error(`the store has no entry at ${this.#locate(key)}`);
    return value;
  }

  has(ctx: C, key: K): boolean {
    ctx.gas.has();
    return ctx.draft.get(this.#locate(key)) !== undefined;
  }

  /** Later reads may give this same object, so it must not be changed afterwards. */
  set(ctx: C, key: K, value: V): void {
    const [at, cell] = [this.#locate(key), Cell.of(this.#values, value)];
    ctx.gas.write(this.#keyLength(at), this.#valueLength(ctx, at, cell));
    ctx.draft.put(at, cell);
  }

  /** Pays for the SDK's way with a unique index whose entry stays: to delete it, look for a rival, and put it back. */
  reindex(ctx: C, key: K, value: V): void {
    ctx.gas.delete();
    ctx.gas.has();
    const at = this.#locate(key);
    ctx.gas.write(this.#keyLength(at), this.#valueLength(ctx, at, Cell.of(this.#values, value)));
  }

  delete(ctx: C, key: K): void {
    ctx.gas.delete();
    ctx.draft.put(this.#locate(key), undefined);
  }

  /** Lazy: leaving the loop early reads, and costs, no more. The loop may write to the map. */
  entries(ctx: C, range: Range<K> = {}): Generator<[K, V]> {
    return this.#scan(ctx, this.resolve(range), (at, cell) => this.#entryAt(at, cell));
  }

  keys(ctx: C, range: Range<K> = {}): K[] {
    return [...this.#scan(ctx, this.resolve(range), (at) => this.#keyAt(at))];
  }

  values(ctx: C, range: Range<K> = {}): V[] {
    return [...this.#scan(ctx, this.resolve(range), (_, cell) => cell.read(this.#values))];
  }

  first(ctx: C, range: Range<K> = {}): [K, V] | undefined {
    const [entry] = this.entries(ctx, range);
    return entry;
  }

  clear(ctx: C, range: Range<K> = {}): void {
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

  /** An entry as a node's store query gives it. */
  entryFromBytes(key: Uint8Array, value: Uint8Array): [K, V] {
    return [this.#keyAt(stateKey(this.store, toHex(key))), this.#values.decode(value)];
  }

  /** For paging, whose cursors are raw keys. */
  resolve(range: Range<K>): KeyRange {
    return resolveRange(this.#base, this.#keys, range);
  }

  /** For paging: the entries of a range of raw keys, each after its raw key. */
  rawEntries(ctx: C, range: KeyRange): Generator<[string, [K, V]]> {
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

  #keyLength(at: string): number {
    return (at.length - this.store.length - 1) / 2;
  }

  #valueLength(ctx: C, at: string, cell: Cell): number {
    if (!this.#sdkLength || ctx.gas === FREE) return cell.bytes.length;
    return this.#sdkLength(cell.read(this.#values), this.#keyAt(at), ctx);
  }

  *#scan<T>(ctx: C, range: KeyRange, read: (at: string, cell: Cell) => T): Generator<T> {
    let isEmpty = true;
    for (const [at, cell] of ctx.draft.entries(range)) {
      const keyLength = this.#keyLength(at);
      const valueLength = this.#valueLength(ctx, at, cell);
      if (isEmpty) ctx.gas.step(keyLength, valueLength);
      isEmpty = false;
      yield read(at, cell);
      ctx.gas.step(keyLength, valueLength);
    }
    if (isEmpty) ctx.gas.step();
  }
}
