// The format is marked in a plain file, because merely opening LevelDB rewrites some of its files.

import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { inFolder } from "../../text/paths.ts";
import { StoreDamage } from "./errors.ts";

/** Raise it, and add a step to src/engine/migrations.ts, whenever a record's key or layout changes. */
export const STORE_FORMAT = 2;

const markOf = (directory: string): string => inFolder(directory, "FORMAT");
const readMark = (directory: string): string => readFileSync(markOf(directory), "utf8").trim();

export class NewerFormat extends ExplainedError {
  constructor(directory: string, format: number, ...hints: string[]) {
    super(`the store in ${directory} has format ${format}, and this icsd reads format ${STORE_FORMAT}`, [
      "A newer icsd wrote it. Upgrade icsd, or use another --home. Nothing was changed.",
      ...hints,
    ]);
  }
}

export function markFormat(directory: string): void {
  const draft = `${markOf(directory)}.${process.pid}`;
  writeFileSync(draft, `${STORE_FORMAT}\n`, { flush: true });
  renameSync(draft, markOf(directory));
}

/** `undefined` for a store that is yet to be made: one with no mark, which was never used. */
export function readFormat(directory: string, wasUsed: () => boolean): number | undefined {
  const mark = existsSync(markOf(directory)) ? readMark(directory) : undefined;
  if (mark === undefined && !wasUsed()) return undefined;
  if (mark === undefined || !/^[1-9]\d*$/.test(mark)) {
    const remedy = `If no newer icsd has used this home, write ${STORE_FORMAT} into ${markOf(directory)}`;
    throw new StoreDamage(directory, `FORMAT ${mark === undefined ? "is missing" : "holds no number"}`, remedy);
  }
  if (Number(mark) > STORE_FORMAT) throw new NewerFormat(directory, Number(mark));
  return Number(mark);
}

/** For what deletes a store unopened. A damaged one may go, but a newer one is sound, and only looks broken from here. */
export function refuseNewerFormat(directory: string, hint: string): void {
  const format = Number(attempt(() => readMark(directory)));
  if (format > STORE_FORMAT) throw new NewerFormat(directory, format, hint);
}
