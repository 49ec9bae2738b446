import { resolve } from "node:path";
import type { ClassicLevel } from "classic-level";
import { Level } from "level";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { holdsRecords, isUnchanged, type Listing, levelFolder, listFolder } from "../files/folder.ts";
import { Inspection } from "../files/inspection.ts";
import { markSynced, readSyncMark } from "../files/notes.ts";
import { checkOpenTables, watchTables } from "../files/watch.ts";
import type { Backend } from "./backend.ts";
import { checkedBackend } from "./checked.ts";
import { storeError } from "./errors.ts";
import { markFormat, NewerFormat, readFormat, STORE_FORMAT } from "./format.ts";
import { isHeld, isHeldError } from "./lock.ts";
import { awaitMerge } from "./merging.ts";
import { type Migrations, migrate } from "./migration.ts";

/** What `Level` is on Node, although its type has only what a browser has too. */
type Records = ClassicLevel<string, Uint8Array>;

/**
 * Each full buffer becomes a file, which the reads of pruning make LevelDB merge with all the others at once. At the
 * default of 4 MiB that merging keeps a second core half busy. What is still in the buffer, the next opening replays.
 */
const WRITE_BUFFER_BYTES = 16 * 2 ** 20;

/** Up to this much, inspecting a store in vain costs less than asking first whether someone has it. */
const QUICK_INSPECTION_BYTES = 256 * 2 ** 10;

/** There LevelDB's sync leaves a write in the drive's cache, and Node's does not. */
const NEEDS_OWN_SYNC = process.platform === "darwin";

// LevelDB's lock belongs to the process: a second attempt from within it would release the first one's lock.
const openHere = new Set<string>();

function backendOf(records: Records, directory: string, listing: Listing, inspection?: Inspection): Backend {
  const lookForDamage = watchTables(directory, listing);
  let endsUnsynced = false;
  return {
    get(key) {
      lookForDamage();
      return records.getSync(key);
    },
    async write(batch, durable) {
      lookForDamage();
      const operations = records.batch();
      for (const [key, value] of batch) {
        if (value) operations.put(key, value);
        else operations.del(key);
      }
      // What a failed write leaves in the log must never be marked.
      endsUnsynced = false;
      try {
        await operations.write({ sync: durable });
        if (durable) markSynced(directory, { sync: NEEDS_OWN_SYNC });
      } catch (error) {
        throw storeError("write to", directory, error);
      }
      endsUnsynced = !durable;
    },
    scan({ start, end, descending = false }) {
      lookForDamage();
      return records.iterator({ gte: start, lt: end, reverse: descending });
    },
    verify: () => checkOpenTables(directory),
    async close() {
      // Nobody was promised these writes, so a failure to sync them is no error.
      if (endsUnsynced) attempt(() => markSynced(directory, { sync: true }));
      endsUnsynced = false;
      if (records.status === "open") {
        await awaitMerge(records);
        attempt(() => inspection?.remember());
      }
      await records.close();
      openHere.delete(directory);
    },
  };
}

interface Findings {
  /** Absent for a store that is yet to be made. */
  readonly format?: number;
  readonly inspection?: Inspection;
}

/** Gives `undefined` if someone else is at the store: without its lock, another's work looks like damage. */
async function tryInspect(directory: string, listing: Listing): Promise<Findings | undefined> {
  try {
    const format = readFormat(directory, () => holdsRecords(listing) || readSyncMark(directory) !== undefined);
    if (format === undefined) return {};
    const inspection = new Inspection(directory, listing);
    if (inspection.bytes > QUICK_INSPECTION_BYTES && (await isHeld(directory))) return undefined;
    inspection.run();
    return { format, inspection };
  } catch (error) {
    if (error instanceof NewerFormat) throw error;
    if ((await isHeld(directory)) || !isUnchanged(listing, listFolder(directory))) return undefined;
    throw error;
  }
}

async function tryOpen(directory: string, migrations: () => Promise<Migrations>): Promise<Backend | undefined> {
  const listing = listFolder(directory);
  const findings = await tryInspect(directory, listing);
  if (!findings) return undefined;
  const records = new Level<string, Uint8Array>(levelFolder(directory), {
    valueEncoding: "buffer",
    createIfMissing: findings.format === undefined,
    writeBufferSize: WRITE_BUFFER_BYTES,
  }) as Records;
  try {
    await records.open();
    // After LevelDB's files and before any record: a marked store must have them, and an older icsd must stay out.
    if (findings.format !== STORE_FORMAT) markFormat(directory);
    const unchecked = backendOf(records, directory, listing, findings.inspection);
    const checked = checkedBackend(unchecked, directory);
    await migrate(checked, unchecked, migrations);
    return checked;
  } catch (error) {
    await records.close();
    if (isHeldError(directory, error)) return undefined;
    throw error;
  }
}

/** Opens or creates the store, in this release's format. Gives `undefined` while someone else holds it. */
export async function tryOpenLevel(path: string, migrations: () => Promise<Migrations>): Promise<Backend | undefined> {
  const directory = resolve(path);
  if (openHere.has(directory)) return undefined;
  openHere.add(directory);
  let backend: Backend | undefined;
  try {
    backend = await tryOpen(directory, migrations);
    return backend;
  } catch (error) {
    throw error instanceof ExplainedError ? error : storeError("open", directory, error);
  } finally {
    if (!backend) openHere.delete(directory);
  }
}
