import { equalBytes } from "../../encoding/bytes.ts";
import { max } from "../../encoding/integer.ts";
import type { Database } from "../database/database.ts";
import { CachedRecords } from "./cache.ts";
import { appHashOf, type Change, digesterOf } from "./digest.ts";
import type { Draft } from "./draft.ts";
import { History } from "./history.ts";
import { toggleIndexedKeys } from "./key-index.ts";
import { storeOf } from "./key-range.ts";
import { RecordChanges, type Records } from "./records.ts";
import { type BlockStamp, putVersion, type Version, versionOf } from "./version.ts";

export const DEFAULT_KEEP_RECENT = 10_000n;

/** A block's state, hashed but not yet visible. */
export interface PreparedBlock {
  readonly appHash: Uint8Array;
  readonly version: Version;
  readonly records: RecordChanges;
}

/** The state of every module, at the latest height and those before it. */
export class StateStore {
  readonly #latest: CachedRecords;
  readonly #history: History;
  readonly #keepRecent: bigint;

  /** `keepRecent` is how many heights before the latest stay readable. */
  constructor(database: Database, keepRecent = DEFAULT_KEEP_RECENT) {
    this.#latest = new CachedRecords(database);
    this.#history = new History(database, this.#latest);
    this.#keepRecent = keepRecent;
  }

  get latest(): Records {
    return this.#latest;
  }

  get version(): Version | undefined {
    return versionOf(this.#latest);
  }

  /** `undefined` for a height that is pruned or yet to come. */
  at(height: bigint): Records | undefined {
    const { version } = this;
    if (!version || height > version.height || height < version.earliestHeight) return undefined;
    return height === version.height ? this.#latest : this.#history.at(height, version.height);
  }

  prepare(draft: Draft, stamp: BlockStamp): PreparedBlock {
    const records = new RecordChanges(this.#latest);
    const digests = { ...this.version?.digests };
    const addedOrRemoved: string[] = [];
    for (const [store, changes] of this.#changesByStore(draft)) {
      for (const { key, before, after } of changes) {
        records.put(key, after);
        if (!before || !after) addedOrRemoved.push(key);
      }
      const digest = digesterOf(store)(digests[store], changes, records);
      if (digest) digests[store] = digest;
      else delete digests[store];
    }
    toggleIndexedKeys(records, addedOrRemoved);

    const { chainId, height, time } = stamp;
    const earliestHeight = max(this.version?.earliestHeight ?? height, height - this.#keepRecent);
    const version = { chainId, height, time, earliestHeight, digests };
    putVersion(records, version);
    return { appHash: appHashOf(digests), version, records };
  }

  /** Stages the block in the database. Whoever drives the chain flushes it. */
  commit({ version, records }: PreparedBlock): void {
    const previous = this.version;
    if (previous) {
      this.#history.recordUndo(version.height, records.cells.keys());
      for (let height = previous.earliestHeight + 1n; height <= version.earliestHeight; height++) {
        this.#history.forgetUndo(height);
      }
    }
    for (const [key, cell] of records.cells) this.#latest.put(key, cell);
  }

  /** Leaves out writes that changed nothing. */
  #changesByStore(draft: Draft): Map<string, Change[]> {
    const byStore = new Map<string, Change[]>();
    for (const [key, cell] of draft.changes) {
      const [before, after] = [this.#latest.get(key), cell ?? undefined];
      if (before === after || (before && after && equalBytes(before.bytes, after.bytes))) continue;
      const store = storeOf(key);
      const changes = byStore.get(store) ?? [];
      changes.push({ key, before, after });
      byStore.set(store, changes);
    }
    return byStore;
  }
}
