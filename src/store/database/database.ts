import { type Backend, type Batch, keysUnder, type ScanRange } from "./backend.ts";
import { readSnapshots, removalOf, restorationOf, type Snapshot, withSavedValues } from "./snapshots.ts";

/**
 * Records by ASCII key. A write is readable at once and reaches the disk with the next `flush`, together with all the
 * others since the last one. That is how a block's state, record and index entries become one atomic batch.
 */
export class Database {
  readonly #backend: Backend;
  #staged = new Map<string, Uint8Array | undefined>();
  /** Handed to the backend and not yet confirmed, newest first. */
  readonly #writing: Batch[] = [];
  /** Once a write has failed this stays rejected: later batches build on the lost one. */
  #lastWrite: Promise<void> = Promise.resolve();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  get(key: string): Uint8Array | undefined {
    if (this.#staged.has(key)) return this.#staged.get(key);
    for (const batch of this.#writing) if (batch.has(key)) return batch.get(key);
    return this.#backend.get(key);
  }

  set(key: string, value: Uint8Array | undefined): void {
    this.#staged.set(key, value);
  }

  delete(key: string): void {
    this.#staged.set(key, undefined);
  }

  /** Sees only what has been flushed. */
  scan(range: ScanRange): AsyncIterable<readonly [string, Uint8Array]> {
    return this.#backend.scan(range);
  }

  /** Any flush outlasts the process. Only a durable one is sure to outlast a power cut. */
  flush({ durable = true } = {}): Promise<void> {
    const batch = this.#staged;
    if (batch.size === 0) return this.#lastWrite;
    this.#staged = new Map();
    this.#writing.unshift(batch);
    this.#lastWrite = this.#lastWrite.then(async () => {
      await this.#backend.write(withSavedValues(this.#backend, batch), durable);
      this.#writing.pop();
    });
    return this.#lastWrite;
  }

  /** Reads all that is on disk against its checksums, and throws at any damage. */
  async verify(): Promise<void> {
    this.#backend.verify?.();
    for await (const _ of this.scan(keysUnder("")));
  }

  /** Oldest first. */
  snapshots(): readonly Snapshot[] {
    return readSnapshots(this.#backend);
  }

  /** Replaces any snapshot of the same name. */
  takeSnapshot(snapshot: Snapshot): Promise<void> {
    const { name } = snapshot;
    return this.#rewrite(() => removalOf(this.#backend, name, [...this.#snapshotsBut(name), snapshot]));
  }

  /** Every snapshot stays usable, later ones too. Whatever caches records must be made anew. */
  revertToSnapshot(name: string): Promise<void> {
    return this.#rewrite(() => restorationOf(this.#backend, name));
  }

  dropSnapshot(name: string): Promise<void> {
    return this.#rewrite(() => removalOf(this.#backend, name, this.#snapshotsBut(name)));
  }

  /** Drops what was not flushed. */
  async close(): Promise<void> {
    await Promise.allSettled([this.#lastWrite]);
    await this.#backend.close();
  }

  #snapshotsBut(name: string): Snapshot[] {
    return this.snapshots().filter((snapshot) => snapshot.name !== name);
  }

  async #rewrite(plan: () => Promise<Batch>): Promise<void> {
    await this.flush();
    this.#staged = new Map(await plan());
    await this.flush();
  }
}
