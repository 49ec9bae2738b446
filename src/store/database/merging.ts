// Each command leaves its writes in a new table, and every read looks into all those that LevelDB has not merged yet.
// In a large store a merge takes longer than a command, whose end would cut it short each time.
import { setTimeout as sleep } from "node:timers/promises";
import type { ClassicLevel } from "classic-level";

export const MOST_UNMERGED = 24;
/** On a full disk, no merge ends. */
const PATIENCE_MS = 3000;

/** Lets the merge that is under way end, once too many tables wait for it. */
export async function awaitMerge(records: Pick<ClassicLevel, "getProperty">): Promise<void> {
  const unmerged = () => Number(records.getProperty("leveldb.num-files-at-level0"));
  for (let waited = 0; unmerged() > MOST_UNMERGED && waited < PATIENCE_MS; waited += 10) await sleep(10);
}
