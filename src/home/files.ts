// Outside the store, every file is written and removed here, so that no key and no read-only file is lost by mistake.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { decodeText } from "../encoding/text.ts";
import { ExplainedError, inContext } from "../errors/explained-error.ts";
import { keysIn, showsSigning } from "./key-files.ts";

/** Go's words for the system's errors, which scripts look for, and what to do about each. */
const systemErrors: Readonly<Record<string, readonly [reason: string, hint: string] | undefined>> = {
  ENOENT: ["no such file or directory", "There is nothing at"],
  EACCES: ["permission denied", "Check the owner and mode of"],
  EISDIR: ["is a directory", "Name a file, not the folder"],
  ENOTDIR: ["not a directory", "A file stands where a folder should, on the way to"],
  ENOSPC: ["no space left on device", "Nothing was changed. Free some space for"],
  EDQUOT: ["disk quota exceeded", "Nothing was changed. Free some space for"],
  EROFS: ["read-only file system", "Nothing was changed. Use a place that can be written instead of"],
};

/** The code of a system error, such as "ENOENT". */
export function systemErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

function explain(error: unknown, action: string, path: string, shownAs = path): unknown {
  const known = systemErrors[systemErrorCode(error) ?? ""];
  return known ? new ExplainedError(`${action} ${shownAs}: ${known[0]}`, [`${known[1]} ${path}`]) : error;
}

function explaining<T>(action: string, path: string, work: () => T, shownAs = path): T {
  try {
    return work();
  } catch (error) {
    throw explain(error, action, path, shownAs);
  }
}

export const MEBIBYTE = 2 ** 20;

/** A little less than the longest string that Node can hold. */
export const LARGEST_FILE = 500 * MEBIBYTE;

export const tooLarge = (source: string, limit: number): Error =>
  new Error(`${source} is larger than the limit of ${limit / MEBIBYTE} MiB`);

/** Reads in pieces, since a pipe or a device has no size to ask for and may have no end. */
function readUpTo(path: string, shownAs: string, limit: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const pieces: Buffer[] = [];
    for (let total = 0; total <= limit; ) {
      const piece = Buffer.allocUnsafe(MEBIBYTE / 16);
      const length = readSync(descriptor, piece);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, length));
      total += length;
    }
    throw tooLarge(shownAs, limit);
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a file. An error names it as `shownAs`, the form that the user typed. */
export function readBytes(path: string, shownAs = path, limit = LARGEST_FILE): Buffer {
  try {
    return readUpTo(path, shownAs, limit);
  } catch (error) {
    throw explain(error, systemErrorCode(error) === "EISDIR" ? "read" : "open", path, shownAs);
  }
}

/** The names of the files in a folder, sorted. An error names the folder as `shownAs`. */
export function listFiles(folder: string, shownAs = folder): string[] {
  const entries = explaining("open", folder, () => readdirSync(folder, { withFileTypes: true }), shownAs);
  return entries.flatMap((entry) => (entry.isDirectory() ? [] : [entry.name])).sort();
}

/** What a folder holds. One that is missing holds nothing. */
export const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

/** The text of a file, however its editor saved it. `source` is the file's name in an error. */
export function textOf(bytes: Buffer, source: string, { stream = false } = {}): string {
  try {
    return decodeText(bytes, { stream });
  } catch (error) {
    throw inContext(`cannot read ${source}`, error);
  }
}

export const readText = (path: string): string => textOf(readBytes(path), path);

export function readTextIfPresent(path: string): string | undefined {
  try {
    return textOf(readFileSync(path), path);
  } catch (error) {
    if (systemErrorCode(error) === "ENOENT") return undefined;
    throw explain(error, "open", path);
  }
}

/** A larger file is no key file, and is not searched. */
const LARGEST_KEY_FILE = MEBIBYTE;
/** LevelDB's own files hold whatever a transaction said. */
const TABLE_NAME = /^(\d+\.(log|ldb|sst)|MANIFEST-\d+)$/;

/** Nothing for what is missing, large, or no plain file. */
function readIfSmall(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() && stats.size <= LARGEST_KEY_FILE ? readBytes(path) : Buffer.alloc(0);
}

export const keysInFile = (path: string): string[] => keysIn(readIfSmall(path));

/** The key files that would go with a file or a folder. What a link leads to would stay. */
export function keyFilesAt(path: string): string[] {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() && keysInFile(path).length > 0 ? [path] : [];
  const names = readdirSync(path).filter((name) => !TABLE_NAME.test(name));
  return names.sort().flatMap((name) => keyFilesAt(join(path, name)));
}

export const isLink = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;

export function isReadOnly(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && (stats.mode & 0o222) === 0;
}

/** A rename asks nothing of the file that it replaces, and root may write to any. */
export function requireWritable(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
  if (isReadOnly(path)) {
    throw new ExplainedError(`write ${path}: permission denied`, [
      "The file is read-only, and was left as it is. To have it replaced, run `chmod u+w` on it.",
    ]);
  }
  explaining("write", path, () => accessSync(path, constants.W_OK));
}

function refuseToLoseKey(path: string, contents: string | Uint8Array): void {
  const old = readIfSmall(path);
  const keys = keysIn(old);
  const staying = keys.length > 0 ? keysIn(Buffer.from(contents)) : [];
  const losesKey = keys.some((key) => !staying.includes(key));
  if (!losesKey && !showsSigning(old.toString())) return;
  throw new ExplainedError(`${path} holds ${losesKey ? "a private key" : "a validator's signing state"}`, [
    "It was left as it is. Name another file, or move that one away.",
  ]);
}

function replaceFile(path: string, contents: string | Uint8Array, mode: number): void {
  const draft = `${path}.${process.pid}.new`;
  const descriptor = openSync(draft, "w", mode);
  try {
    writeFileSync(descriptor, contents);
    fsyncSync(descriptor);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

export interface Removal {
  /** Lets a key go: one that has been kept elsewhere, or that its owner has given up. */
  readonly evenKeys?: boolean;
}

interface Writing extends Removal {
  /** Only its owner can read it. */
  readonly secret?: boolean;
}

export function makeFolder(path: string, { secret = false } = {}): void {
  explaining("mkdir", path, () => mkdirSync(path, { recursive: true, mode: secret ? 0o700 : 0o755 }));
}

/** Replaces a file whole or not at all, making its folder if need be. A link to it stays, and nobody gains access to it. */
export function writeAtomically(path: string, contents: string | Uint8Array, options: Writing = {}): void {
  const { secret = false, evenKeys = false } = options;
  explaining("write", path, () => {
    mkdirSync(dirname(path), { recursive: true, mode: secret ? 0o700 : 0o755 });
    const old = statSync(path, { throwIfNoEntry: false });
    // A rename would put a file in the place of a pipe, or of a device such as /dev/null.
    if (old && !old.isFile()) return writeFileSync(path, contents);
    if (!evenKeys) refuseToLoseKey(path, contents);
    requireWritable(path);
    // A link that leads nowhere fails here: its key may be on a disk that is not mounted.
    replaceFile(isLink(path) ? realpathSync(path) : path, contents, secret ? 0o600 : (old?.mode ?? 0o644));
  });
}

/** The descriptor of an empty file, for another process to write to. */
export function openLog(path: string): number {
  removePath(path);
  return explaining("open", path, () => openSync(path, "wx"));
}

/** Never in the place of anything. */
export function makeLink(path: string, target: string): void {
  explaining("symlink", path, () => symlinkSync(target, path, "junction"));
}

/** Deletes a file, or a folder with all that it holds, if it is there. */
export function removePath(path: string, { evenKeys = false }: Removal = {}): void {
  explaining("remove", path, () => {
    const [key] = evenKeys ? [] : keyFilesAt(path);
    if (key) throw new ExplainedError(`${key} holds a private key`, [`Move it away, so that ${path} can be removed.`]);
    rmSync(path, { recursive: true, force: true });
  });
}

/** A new folder whose name starts with `prefix`. The keys that are made in it go with it. */
export function makeScratchFolder(prefix: string): { readonly path: string; remove(): void } {
  const path = explaining("mkdir", prefix, () => mkdtempSync(prefix));
  return { path, remove: () => removePath(path, { evenKeys: true }) };
}
