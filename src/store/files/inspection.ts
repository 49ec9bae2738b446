// LevelDB trusts its files. As it opens, it skips what it cannot read of a log, deletes the log and every table that the
// manifest does not name, and merges tables under new checksums. So the files are checked first, and only read.

import { readFileSync } from "node:fs";
import { inFolder } from "../../text/paths.ts";
import { StoreDamage } from "../database/errors.ts";
import { type FileState, fileName, isTable, type Listing, levelFolder, listFolder, logNumbers } from "./folder.ts";
import { readLog } from "./log.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { type CheckedTables, noteCheckedTables, readCheckedTables, readSyncMark, SYNCED } from "./notes.ts";
import { checkTable } from "./table.ts";

/** About as long as a command holds a store. */
const JUST_NOW_MS = 500;

/** A look at a store that is about to be opened. Making it and running it each throw the first damage that they find. */
export class Inspection {
  readonly #directory: string;
  readonly #listing: Listing;
  readonly #manifest: Manifest;
  readonly #checked: CheckedTables;
  readonly #dueTables: readonly (readonly [name: string, size: number])[];
  readonly #logs: readonly number[];
  readonly #startedAt = Date.now();

  constructor(directory: string, listing: Listing) {
    this.#directory = directory;
    this.#listing = listing;
    this.#manifest = readManifest(directory, listing);
    this.#checked = readCheckedTables(directory);
    const { tables, firstLog } = this.#manifest;
    this.#dueTables = [...tables].filter(([name]) => !this.#checked.stamps.has(this.#require(name).stamp));
    this.#logs = logNumbers(listing.keys()).filter((log) => log >= firstLog);
  }

  /** How much `run` has to read. */
  get bytes(): number {
    const names = [...this.#dueTables.map(([name]) => name), ...this.#logs.map((log) => fileName(log, "log"))];
    return names.reduce((sum, name) => sum + this.#require(name).size, 0);
  }

  run(): void {
    for (const [name, size] of this.#dueTables) checkTable(this.#directory, name, size);
    this.#checkLogs();
  }

  /**
   * Spares the next opening the same work, and the check of tables that LevelDB has only just made. The store's holder
   * calls it, after a run and before it lets go.
   */
  remember(): void {
    if (this.bytes === 0) return;
    const inspected = Array.from(this.#manifest.tables.keys(), (name) => this.#require(name).stamp);
    const now = Math.abs(Date.now() - this.#startedAt) < JUST_NOW_MS ? [...listFolder(this.#directory)] : [];
    const made = now.filter(([name]) => isTable(name) && !this.#listing.has(name)).map(([, { stamp }]) => stamp);
    noteCheckedTables(this.#directory, { since: this.#checked.since, stamps: new Set([...inspected, ...made]) });
  }

  #require(name: string): FileState {
    const file = this.#listing.get(name);
    if (!file) throw new StoreDamage(this.#directory, `level/${name} is missing`);
    return file;
  }

  #checkLogs(): void {
    const { firstLog, lastSequence } = this.#manifest;
    const mark = readSyncMark(this.#directory);
    // A manifest that has lost its last edits also ends here, since it names a log or a table that is gone.
    for (const log of [firstLog, Math.max(firstLog, mark?.log ?? 0)]) this.#require(fileName(log, "log"));

    let reached = lastSequence;
    for (const log of this.#logs) {
      const name = fileName(log, "log");
      const path = inFolder(levelFolder(this.#directory), name);
      const { records, soundBytes, fault } = readLog(readFileSync(path));
      const lacksSynced = log === mark?.log && soundBytes < mark.bytes;
      // Past the mark, a bad end is what a power cut leaves of writes that were never synced.
      const isExcused = fault === "bad end" && mark !== undefined && log >= mark.log;
      if (lacksSynced || (fault && !isExcused)) {
        const damage = fault ? "fails its checksum" : "has lost confirmed blocks";
        const remedy = `To give up only the blocks from there on, cut ${path} to ${soundBytes} bytes and delete ${inFolder(this.#directory, SYNCED)}`;
        throw new StoreDamage(this.#directory, `level/${name} ${damage} after byte ${soundBytes}`, remedy);
      }
      // Writes are numbered, and each record starts with its first number and their count.
      for (const record of records) {
        const first = Number(record.readBigUInt64LE());
        if (first > reached + 1) throw new StoreDamage(this.#directory, `the writes before level/${name} are lost`);
        reached = first + record.readUInt32LE(8) - 1;
      }
    }
  }
}
