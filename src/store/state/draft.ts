import { indexedKeys } from "./key-index.ts";
import { type KeyRange, rankOf, sliceRange } from "./key-range.ts";
import { type Cell, RecordChanges, type Records } from "./records.ts";

/** Below this many new keys, inserting each is quicker than sorting all again. */
const FEW_KEYS = 64;

/** The state as a block, a check or a query sees it: one height's values under changes that may never be kept. */
export class Draft {
  readonly #changes: RecordChanges;
  readonly #sortedKeys: string[] = [];
  #unsortedKeys: string[] = [];
  /** What each write replaced, while a branch is open. */
  readonly #journal: [key: string, before: Cell | undefined][] = [];
  #openBranches = 0;

  constructor(base: Records) {
    this.#changes = new RecordChanges(base);
  }

  get changes(): ReadonlyMap<string, Cell | null> {
    return this.#changes.cells;
  }

  get(key: string): Cell | undefined {
    return this.#changes.get(key);
  }

  /** `undefined` deletes. */
  put(key: string, cell: Cell | undefined): void {
    if (!this.#changes.cells.has(key)) this.#unsortedKeys.push(key);
    if (this.#openBranches > 0) this.#journal.push([key, this.get(key)]);
    this.#changes.put(key, cell);
  }

  /** The caller may write on the way: keys that it deletes are passed over, and keys that it adds are not visited. */
  *entries(range: KeyRange): Generator<[key: string, cell: Cell]> {
    for (const keys of this.#candidates(range)) {
      for (const key of keys) {
        const cell = this.get(key);
        if (cell) yield [key, cell];
      }
    }
  }

  /** Runs `work` on a branch, whose writes are kept unless it throws or `keep` says no. Branches nest. */
  branch<T>(work: () => T, keep: boolean | ((result: T) => boolean) = true): T {
    const mark = this.#journal.length;
    let kept = false;
    this.#openBranches++;
    try {
      const result = work();
      kept = typeof keep === "boolean" ? keep : keep(result);
      return result;
    } finally {
      if (!kept) for (const [key, before] of this.#journal.splice(mark).reverse()) this.#changes.put(key, before);
      if (--this.#openBranches === 0) this.#journal.length = 0;
    }
  }

  /** The stored keys of the range and the written ones, merged in order. */
  *#candidates(range: KeyRange): Generator<string[]> {
    const written = sliceRange(this.#writtenKeys(), range);
    const precedes = (a: string, b: string) => (range.descending ? a > b : a < b);
    let next = 0;
    for (const stored of indexedKeys(this.#changes.base, range)) {
      const merged: string[] = [];
      for (const key of stored) {
        for (let own = written[next]; own !== undefined && !precedes(key, own); own = written[++next]) {
          if (own !== key) merged.push(own);
        }
        merged.push(key);
      }
      yield merged;
    }
    yield written.slice(next);
  }

  #writtenKeys(): readonly string[] {
    const [sorted, unsorted] = [this.#sortedKeys, this.#unsortedKeys];
    if (unsorted.length < FEW_KEYS) {
      for (const key of unsorted) sorted.splice(rankOf(sorted, key), 0, key);
    } else {
      for (const key of unsorted) sorted.push(key);
      sorted.sort();
    }
    this.#unsortedKeys = [];
    return sorted;
  }
}
