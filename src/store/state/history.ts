import protobuf from "protobufjs/minimal.js";
import type { Database } from "../database/database.ts";
import { Cell, RecordChanges, type Records } from "./records.ts";

const REMEMBERED_HEIGHTS = 4;

// One writer serves every block, so that its buffer need not grow anew for each. `finish` copies out of it.
const undoWriter = protobuf.Writer.create();

const undoKey = (height: bigint): string => `undo/${height.toString().padStart(20, "0")}`;

/** Earlier heights, rebuilt from the latest one and a record of what each block since replaced. */
export class History {
  readonly #database: Database;
  readonly #latest: Records;
  /** Heights that were asked for lately, each with the last block whose undo record it has taken in. */
  readonly #views = new Map<bigint, { records: RecordChanges; through: bigint }>();

  constructor(database: Database, latest: Records) {
    this.#database = database;
    this.#latest = latest;
  }

  /** Notes what the keys hold now, before the block at `height` changes them. */
  recordUndo(height: bigint, keys: Iterable<string>): void {
    const writer = undoWriter.reset();
    for (const key of keys) {
      const before = this.#latest.get(key);
      writer.string(key).bool(before !== undefined);
      if (before) writer.bytes(before.bytes);
    }
    this.#database.set(undoKey(height), writer.finish());
  }

  forgetUndo(height: bigint): void {
    this.#database.delete(undoKey(height));
  }

  /** Good until the next commit. */
  at(height: bigint, latestHeight: bigint): Records {
    const view = this.#views.get(height) ?? { records: new RecordChanges(this.#latest), through: height };
    if (this.#views.size >= REMEMBERED_HEIGHTS) this.#views.clear();
    this.#views.set(height, view);
    for (; view.through < latestHeight; view.through++) this.#takeIn(view.records, view.through + 1n);
    return view.records;
  }

  #takeIn(records: RecordChanges, height: bigint): void {
    const undo = this.#database.get(undoKey(height));
    if (!undo) throw new Error(`the store is damaged: the undo record of block ${height} is missing`);
    for (const reader = protobuf.Reader.create(undo); reader.pos < reader.len; ) {
      const key = reader.string();
      const before = reader.bool() ? reader.bytes() : undefined;
      // The value is copied, or it would keep the whole undo record in memory.
      if (!records.cells.has(key)) records.put(key, before && new Cell(Buffer.from(before)));
    }
  }
}
