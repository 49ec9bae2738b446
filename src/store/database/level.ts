import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Level } from "level";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { Backend } from "./backend.ts";
import { checkedBackend } from "./checked.ts";
import { storeError } from "./errors.ts";
import { ensureFormat, markFormat, STORE_FORMAT } from "./format.ts";
import { type Migrations, migrate } from "./migration.ts";

export { StoreError } from "./errors.ts";

type Records = Level<string, Uint8Array>;

/**
 * Each full buffer becomes a file, which the reads of pruning make LevelDB merge with all the others at once. At the
 * default of 4 MiB that merging keeps a second core half busy. What is still in the buffer, the next opening replays.
 */
const WRITE_BUFFER_BYTES = 16 * 2 ** 20;

// LevelDB's lock belongs to the process: a second attempt from within it would release the first one's lock.
const openHere = new Set<string>();

function backendOf(records: Records, directory: string): Backend {
  return {
    get: (key) => records.getSync(key),
    async write(batch, durable) {
      const operations = records.batch();
      for (const [key, value] of batch) {
        if (value) operations.put(key, value);
        else operations.del(key);
      }
      await operations.write({ sync: durable }).catch((error) => {
        throw storeError("write to", directory, error);
      });
    },
    scan: ({ start, end, descending = false }) => records.iterator({ gte: start, lt: end, reverse: descending }),
    async close() {
      await records.close();
      openHere.delete(directory);
    },
  };
}

/** Opens or creates the store. Gives `undefined` while someone else holds it. */
export async function tryOpenLevel(path: string, migrations: () => Promise<Migrations>): Promise<Backend | undefined> {
  const directory = resolve(path);
  if (openHere.has(directory)) return undefined;
  openHere.add(directory);
  try {
    const format = ensureFormat(directory);
    const location = join(directory, "level");
    // With this set, the opening first waits for another thread to make the folder.
    const createIfMissing = !existsSync(join(location, "CURRENT"));
    const records: Records = new Level(location, {
      valueEncoding: "buffer",
      createIfMissing,
      writeBufferSize: WRITE_BUFFER_BYTES,
    });
    await records.open();
    const unchecked = backendOf(records, directory);
    const checked = checkedBackend(unchecked, directory);
    try {
      if (format < STORE_FORMAT) markFormat(directory);
      await migrate(checked, unchecked, migrations);
    } catch (error) {
      await records.close();
      throw error;
    }
    return checked;
  } catch (error) {
    openHere.delete(directory);
    if (error instanceof Error && Reflect.get(error.cause ?? {}, "code") === "LEVEL_LOCKED") return undefined;
    throw error instanceof ExplainedError ? error : storeError("open", directory, error);
  }
}

const LONGEST_PAUSE_MS = 200;

/**
 * Repeats an attempt until it gives something, which is how commands take turns. The system frees a dead holder's
 * lock, so the wait needs no limit.
 */
export async function waitForTurn<T>(attempt: () => Promise<T | undefined>): Promise<T> {
  for (let pause = 5; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    const result = await attempt();
    if (result !== undefined) return result;
    await sleep(pause * (0.5 + Math.random()));
  }
}
