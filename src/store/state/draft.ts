import { stretchesOf } from "./key-index.ts";
import { type KeyRange, rankOf, sliceRange } from "./key-range.ts";
import { type Cell, RecordChanges, type Records } from "./records.ts";

/** Below this many new keys, inserting each is quicker than sorting all again. */
const FEW_KEYS = 64;

/** Of two sorted lists. Most often one of them is empty. */
const union = (a: readonly string[], b: readonly string[]): readonly string[] =>
  a.length === 0 ? b : b.length === 0 ? a : [...new Set(a.concat(b))].sort();

/** The state as a block, a check or a query sees it: one height's values under changes that may never be kept. */
export class Draft {
  readonly #changes: RecordChanges;
  readonly #sortedKeys: string[] = [];
  readonly #unsortedKeys: string[] = [];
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
    const written = sliceRange(this.#writtenKeys(), range);
    for (const stretch of stretchesOf(this.#changes.base, range)) {
      const keys = union(stretch.keys, sliceRange(written, stretch));
      for (const key of range.descending ? keys.toReversed() : keys) {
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

  #writtenKeys(): readonly string[] {
    const [sorted, unsorted] = [this.#sortedKeys, this.#unsortedKeys];
    if (unsorted.length < FEW_KEYS) {
      for (const key of unsorted) sorted.splice(rankOf(sorted, key), 0, key);
    } else {
      for (const key of unsorted) sorted.push(key);
      sorted.sort();
    }
    unsorted.length = 0;
    return sorted;
  }
}
