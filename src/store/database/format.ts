import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";

/** Raise it, and add a step to src/engine/migrations.ts, whenever a record's key or layout changes. */
export const STORE_FORMAT = 2;

const markOf = (directory: string): string => join(directory, "FORMAT");

const otherFormat = (directory: string, format: string, ...hints: string[]): Error =>
  new ExplainedError(`the store in ${directory} has format ${format}, and this icsd reads format ${STORE_FORMAT}`, [
    "A newer icsd wrote it. Upgrade icsd, or use another --home. Nothing was changed.",
    ...hints,
  ]);

export function markFormat(directory: string): void {
  mkdirSync(directory, { recursive: true });
  const draft = `${markOf(directory)}.${process.pid}`;
  writeFileSync(draft, `${STORE_FORMAT}\n`, { flush: true });
  renameSync(draft, markOf(directory));
}

/**
 * Marks a new store with this release's format, and refuses a store of a newer one. The mark is a plain file, because
 * merely opening LevelDB rewrites some of its files.
 */
export function ensureFormat(directory: string): number {
  if (!existsSync(markOf(directory))) markFormat(directory);
  const format = readFileSync(markOf(directory), "utf8").trim();
  if (!(Number(format) <= STORE_FORMAT)) throw otherFormat(directory, format);
  return Number(format);
}

/** For what deletes a store unopened. A damaged one may go, but a newer one is sound, and only looks broken from here. */
export function refuseNewerFormat(directory: string, hint: string): void {
  const format = attempt(() => readFileSync(markOf(directory), "utf8").trim()) ?? "";
  if (Number(format) > STORE_FORMAT) throw otherFormat(directory, format, hint);
}
