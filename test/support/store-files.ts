import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFolder } from "../../src/store/files/folder.ts";
import { noteCheckedTables } from "../../src/store/files/notes.ts";

/** The paths of the files that make up a store. LevelDB's lock and diary hold nothing of it. */
export const storeFiles = (store: string): string[] =>
  readdirSync(store, { recursive: true, encoding: "utf8" })
    .filter((name) => !/^level$|\bLO[CG]/.test(name))
    .sort()
    .map((name) => join(store, name));

export const storeContents = (store: string) => storeFiles(store).map((path) => [path, readFileSync(path)]);

export function changeByte(path: string, at: number, bits = 1): void {
  const bytes = readFileSync(path);
  bytes[at] ^= bits;
  writeFileSync(path, bytes, { flag: "r+" });
}

/** Makes a change to a table look like the disk's own decay, which leaves no sign on the file. */
export function passAsChecked(store: string): void {
  const stamps = new Set(Array.from(listFolder(store).values(), ({ stamp }) => stamp));
  noteCheckedTables(store, { since: Date.now(), stamps });
}
