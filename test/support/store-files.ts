import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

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
