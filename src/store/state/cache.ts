import type { Database } from "../database/database.ts";
import { Cell, type Records } from "./records.ts";

export const STATE_PREFIX = "state/";
const GENERATION_BYTES = 12 * 2 ** 20;
/** A guess at what a cell's key, object and decoded form take. */
const CELL_OVERHEAD_BYTES = 400;

/** The latest records. Those not read for two generations fall out of memory. */
export class CachedRecords implements Records {
  readonly #database: Database;
  #young = new Map<string, Cell | null>();
  #old = new Map<string, Cell | null>();
  #youngBytes = 0;

  constructor(database: Database) {
    this.#database = database;
  }

  get(key: string): Cell | undefined {
    let cell = this.#young.get(key);
    if (cell === undefined) {
      cell = this.#old.get(key);
      if (cell === undefined) {
        const bytes = this.#database.get(STATE_PREFIX + key);
        cell = bytes ? new Cell(bytes) : null;
      }
      this.#remember(key, cell);
    }
    return cell ?? undefined;
  }

  put(key: string, cell: Cell | null): void {
    this.#database.set(STATE_PREFIX + key, cell?.bytes);
    if (this.#young.get(key)) {
      this.#young.set(key, cell);
      return;
    }
    // Every block adds a record that is seldom read, and whose bytes would keep a whole slab of Node's pool alive.
    this.#young.delete(key);
    this.#old.delete(key);
  }

  #remember(key: string, cell: Cell | null): void {
    if (this.#youngBytes > GENERATION_BYTES) [this.#old, this.#young, this.#youngBytes] = [this.#young, new Map(), 0];
    const count = this.#young.size;
    this.#young.set(key, cell);
    if (this.#young.size > count) this.#youngBytes += CELL_OVERHEAD_BYTES + (cell?.bytes.length ?? 0);
  }
}
