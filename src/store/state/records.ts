export interface ValueCodec<V> {
  encode(value: V): Uint8Array;
  decode(bytes: Uint8Array): V;
}

/** A stored value. Values never change, so each is decoded at most once, however often it is read. */
export class Cell {
  readonly bytes: Uint8Array;
  #codec: ValueCodec<unknown> | undefined;
  #value: unknown;
  /** Its share of the store's digest, kept so that replacing it needs no second hashing. */
  digestTerm: bigint | undefined;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  static of<V>(codec: ValueCodec<V>, value: V): Cell {
    const cell = new Cell(codec.encode(value));
    cell.#codec = codec;
    cell.#value = value;
    return cell;
  }

  read<V>(codec: ValueCodec<V>): V {
    if (this.#codec !== codec) {
      this.#value = codec.decode(this.bytes);
      this.#codec = codec;
    }
    return this.#value as V;
  }
}

/** All that one height consists of: the modules' values, and the records that index and hash them. */
export interface Records {
  get(key: string): Cell | undefined;
}

/** Changes to records, kept apart from them. */
export class RecordChanges implements Records {
  readonly base: Records;
  /** `null` deletes. */
  readonly cells = new Map<string, Cell | null>();

  constructor(base: Records) {
    this.base = base;
  }

  get(key: string): Cell | undefined {
    const cell = this.cells.get(key);
    return cell === undefined ? this.base.get(key) : (cell ?? undefined);
  }

  put(key: string, cell: Cell | undefined): void {
    this.cells.set(key, cell ?? null);
  }
}

/** For the store's own records, which hold only strings and small numbers. */
export const jsonCodec = <V>(): ValueCodec<V> => ({
  encode: (value) => Buffer.from(JSON.stringify(value)),
  decode: (bytes) => JSON.parse(Buffer.from(bytes).toString()),
});
