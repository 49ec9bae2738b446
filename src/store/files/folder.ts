// LevelDB's folder. CURRENT names a manifest, which names the tables and the first log whose writes are in none of them.

import { existsSync, readdirSync, statSync } from "node:fs";
import { inFolder } from "../../text/paths.ts";

export interface FileState {
  readonly size: number;
  /** Changes whenever the file is written, replaced or copied. No program can set it back. */
  readonly stamp: string;
}

/** By name. */
export type Listing = ReadonlyMap<string, FileState>;

export const levelFolder = (directory: string): string => inFolder(directory, "level");

export const fileName = (number: number, kind: "log" | "ldb"): string => `${String(number).padStart(6, "0")}.${kind}`;

export const isTable = (name: string): boolean => /^\d+\.ldb$/.test(name);
const isLog = (name: string): boolean => /^\d+\.log$/.test(name);

/** Oldest first. */
export const logNumbers = (names: Iterable<string>): number[] =>
  [...names]
    .filter(isLog)
    .map((name) => Number.parseInt(name, 10))
    .sort((a, b) => a - b);

/** Leaves out the lock and LevelDB's diary, which hold nothing of the store. */
export function listFolder(directory: string): Listing {
  const folder = levelFolder(directory);
  const listing = new Map<string, FileState>();
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const stats = /^LO[CG]/.test(name) ? undefined : statSync(`${folder}/${name}`, { throwIfNoEntry: false });
    if (stats) listing.set(name, { size: stats.size, stamp: `${name} ${stats.size} ${stats.ino} ${stats.ctimeMs}` });
  }
  return listing;
}

export const isUnchanged = (before: Listing, after: Listing): boolean =>
  before.size === after.size && [...before].every(([name, { stamp }]) => after.get(name)?.stamp === stamp);

/** A store that is only just made has none. */
export const holdsRecords = (listing: Listing): boolean =>
  [...listing].some(([name, { size }]) => isTable(name) || (isLog(name) && size > 0));
