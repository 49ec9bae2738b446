import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../encoding/attempt.ts";
import { ExplainedError } from "../../encoding/explained-error.ts";

/** Raise it, and add a migration, whenever a record's key or layout changes. */
export const STORE_FORMAT = 1;

const markOf = (directory: string): string => join(directory, "FORMAT");

const otherFormat = (directory: string, format: string, ...hints: string[]): Error =>
  new ExplainedError(`the store in ${directory} has format ${format}, and this icsd reads format ${STORE_FORMAT}`, [
    "A newer icsd wrote it. Upgrade icsd, or use another --home. Nothing was changed.",
    ...hints,
  ]);

/**
 * Marks a new store with this release's format, and refuses a store of any other. The mark is a plain file, because
 * merely opening LevelDB rewrites some of its files.
 */
export function ensureFormat(directory: string): void {
  const path = markOf(directory);
  if (!existsSync(path)) {
    mkdirSync(directory, { recursive: true });
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, `${STORE_FORMAT}\n`, { flush: true });
    renameSync(draft, path);
  }
  const format = readFileSync(path, "utf8").trim();
  if (format !== String(STORE_FORMAT)) throw otherFormat(directory, format);
}

/** For what deletes a store unopened. A damaged one may go, but a newer one is sound, and only looks broken from here. */
export function refuseNewerFormat(directory: string, hint: string): void {
  const format = attempt(() => readFileSync(markOf(directory), "utf8").trim()) ?? "";
  if (Number(format) > STORE_FORMAT) throw otherFormat(directory, format, hint);
}
