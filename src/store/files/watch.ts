import { existsSync } from "node:fs";
import { join } from "node:path";
import { isTable, type Listing, levelFolder, listFolder } from "./folder.ts";
import { readManifest } from "./manifest.ts";
import { CHECK_LASTS_MS } from "./notes.ts";
import { checkTable } from "./table.ts";

const LOOK_EVERY_MS = 250;

/** Checks tables of an open store, where LevelDB may drop any of them at any time. */
export function checkOpenTables(directory: string, isDue: (name: string) => boolean = () => true): void {
  for (const [name, size] of readManifest(directory, listFolder(directory)).tables) {
    try {
      if (isDue(name)) checkTable(directory, name, size);
    } catch (error) {
      if (existsSync(join(levelFolder(directory), name))) throw error;
    }
  }
}

/**
 * A server keeps its store open for days. Gives what to call before each use, which now and then looks for a table that
 * something has written to. LevelDB itself only ever makes one longer. The others are checked in rounds, one at a look.
 */
export function watchTables(directory: string, atOpening: Listing): () => void {
  let [known, lookedAt] = [atOpening, Date.now()];
  let round = { startedAt: Date.now(), left: [] as string[] };
  return () => {
    if (Math.abs(Date.now() - lookedAt) < LOOK_EVERY_MS) return;
    const [before, now] = [known, listFolder(directory)];
    const tables = [...now.keys()].filter(isTable);
    if (round.left.length === 0 && Math.abs(Date.now() - round.startedAt) >= CHECK_LASTS_MS) {
      round = { startedAt: Date.now(), left: [...tables] };
    }
    const inTurn = round.left.pop();
    const isDue = (name: string): boolean => {
      const [was, is] = [before.get(name), now.get(name)];
      return name === inTurn || (!!was && !!is && is.stamp !== was.stamp && is.size <= was.size);
    };
    if (tables.some(isDue)) checkOpenTables(directory, isDue);
    [known, lookedAt] = [now, Date.now()];
  };
}
