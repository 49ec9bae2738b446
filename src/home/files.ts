import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { decodeText } from "../encoding/text.ts";
import { ExplainedError, inContext } from "../errors/explained-error.ts";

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
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isDirectory() ? [] : [entry.name])).sort();
  } catch (error) {
    throw explain(error, "open", folder, shownAs);
  }
}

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

/**
 * Replaces a file whole or not at all, making its folder if need be. A link to it stays, and nobody gains access to it.
 * Only its owner can read a secret.
 */
export function writeAtomically(path: string, contents: string | Uint8Array, { secret = false } = {}): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: secret ? 0o700 : 0o755 });
    const old = statSync(path, { throwIfNoEntry: false });
    // A rename would put a file in the place of a pipe, or of a device such as /dev/null.
    if (old && !old.isFile()) writeFileSync(path, contents);
    else replaceFile(old ? realpathSync(path) : path, contents, secret ? 0o600 : (old?.mode ?? 0o644));
  } catch (error) {
    throw explain(error, "write", path);
  }
}

/** Deletes a file, or a folder with all that it holds, if it is there. */
export function removePath(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    throw explain(error, "remove", path);
  }
}
