// What icsd notes down beside LevelDB's folder. A note that is missing, stale or damaged is never a reason to refuse a
// sound store, so none is synced, and a failure to write one is no error.

import {
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  writeSync,
} from "node:fs";
import { toUtf8 } from "../../encoding/bytes.ts";
import { attempt } from "../../errors/attempt.ts";
import { inFolder } from "../../text/paths.ts";
import { checksumOf } from "../database/checksum.ts";
import { fileName, levelFolder, logNumbers } from "./folder.ts";

export const SYNCED = "SYNCED";
const CHECKED = "CHECKED";

/** Decay leaves a file's stamp as it was, so a check counts only for so long. */
export const CHECK_LASTS_MS = 10 * 60_000;

function withFile(path: string, flags: string | number, work: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

const checksumLine = (text: string): string => `${checksumOf(toUtf8(text)) >>> 0}`;

/** In place, so that a kill leaves the old note or the new one, and a full disk has room. */
function writeNote(directory: string, name: string, lines: readonly string[]): void {
  const text = `${[checksumLine(lines.join("\n")), ...lines].join("\n")}\n\n`;
  attempt(() =>
    withFile(inFolder(directory, name), constants.O_WRONLY | constants.O_CREAT, (descriptor) =>
      ftruncateSync(descriptor, writeSync(descriptor, text)),
    ),
  );
}

/** An empty line ends a note. What follows is left from a longer one. */
function readNote(directory: string, name: string): string[] {
  const [text = ""] = attempt(() => readFileSync(inFolder(directory, name), "utf8").split("\n\n")) ?? [];
  const [checksum, ...lines] = text.split("\n");
  return checksum === checksumLine(lines.join("\n")) ? lines : [];
}

/** Where the last synced write ends. Unlike a height, it only moves forward, through a revert or a reset too. */
export interface SyncMark {
  readonly log: number;
  readonly bytes: number;
}

export function readSyncMark(directory: string): SyncMark | undefined {
  const [log, bytes] = readNote(directory, SYNCED).map(Number);
  return log === undefined || bytes === undefined ? undefined : { log, bytes };
}

/** Marks all that is in the log as synced, after syncing it if asked to. No write may be under way, or have failed. */
export function markSynced(directory: string, { sync }: { readonly sync: boolean }): void {
  const folder = levelFolder(directory);
  const log = logNumbers(readdirSync(folder)).at(-1) ?? 0;
  const path = inFolder(folder, fileName(log, "log"));
  if (sync) withFile(path, "r+", fsyncSync);
  writeNote(directory, SYNCED, [`${log}`, `${statSync(path).size}`]);
}

/** The stamps of the tables that passed their checksums lately. */
export interface CheckedTables {
  readonly since: number;
  readonly stamps: ReadonlySet<string>;
}

export function readCheckedTables(directory: string): CheckedTables {
  const [since, ...stamps] = readNote(directory, CHECKED);
  const isRecent = Math.abs(Date.now() - Number(since)) < CHECK_LASTS_MS;
  return isRecent ? { since: Number(since), stamps: new Set(stamps) } : { since: Date.now(), stamps: new Set() };
}

export const noteCheckedTables = (directory: string, { since, stamps }: CheckedTables): void =>
  writeNote(directory, CHECKED, [`${since}`, ...stamps]);
