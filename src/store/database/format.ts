import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ExplainedError } from "../../encoding/explained-error.ts";

/** Raise it, and add a migration, whenever a record's key or layout changes. */
export const STORE_FORMAT = 1;

/**
 * Marks a new store with this release's format, and refuses a store of any other. The mark is a plain file, because
 * merely opening LevelDB rewrites some of its files.
 */
export function ensureFormat(directory: string): void {
  const path = join(directory, "FORMAT");
  if (!existsSync(path)) {
    mkdirSync(directory, { recursive: true });
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, `${STORE_FORMAT}\n`, { flush: true });
    renameSync(draft, path);
  }
  const format = readFileSync(path, "utf8").trim();
  if (format === String(STORE_FORMAT)) return;
  throw new ExplainedError(
    `the store in ${directory} has format ${format}, and this icsd reads format ${STORE_FORMAT}`,
    ["A newer icsd wrote it. Upgrade icsd, or use another --home. Nothing was changed."],
  );
}
