import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { ExplainedError } from "../encoding/explained-error.ts";

/** Go's words for the system's errors, which scripts look for, and what to do about each. */
const systemErrors: Readonly<Record<string, readonly [reason: string, hint: string] | undefined>> = {
  ENOENT: ["no such file or directory", "There is nothing at"],
  EACCES: ["permission denied", "Check the owner and mode of"],
  EISDIR: ["is a directory", "Name a file, not the folder"],
  ENOTDIR: ["not a directory", "A file stands where a folder should, on the way to"],
  ENOSPC: ["no space left on device", "Nothing was changed. Free some space for"],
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

/** Reads a file. An error names it as `shownAs`, the form that the user typed. */
export function readBytes(path: string, shownAs = path): Buffer {
  try {
    return readFileSync(path);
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

export function readTextIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (systemErrorCode(error) === "ENOENT") return undefined;
    throw explain(error, "open", path);
  }
}

/** Replaces a file whole or not at all, making its folder if need be. Only its owner can read a secret. */
export function writeAtomically(path: string, contents: string | Uint8Array, { secret = false } = {}): void {
  const draft = `${path}.${process.pid}.new`;
  let descriptor: number | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: secret ? 0o700 : 0o755 });
    descriptor = openSync(draft, "w", secret ? 0o600 : 0o644);
    writeFileSync(descriptor, contents);
    fsyncSync(descriptor);
    renameSync(draft, path);
  } catch (error) {
    if (descriptor !== undefined) rmSync(draft, { force: true });
    throw explain(error, "write", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
