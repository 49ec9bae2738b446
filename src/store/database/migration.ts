import { fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { type Backend, type Batch, keysUnder } from "./backend.ts";
import { STORE_FORMAT } from "./format.ts";

/** What a step writes at once. A step that has more to do says where to go on. */
export interface MigrationPart {
  readonly writes: Batch;
  readonly resumeAt?: string;
}

/**
 * Brings a store from one format to the next. It reads any records, those of history and snapshots too, and writes
 * nothing itself. `resumeAt` is empty at first.
 */
export type Migration = (records: Backend, resumeAt: string) => Promise<MigrationPart>;

/** Each step, under the format that it leads to. */
export type Migrations = Readonly<Record<number, Migration>>;

/** The format of the records, and how far the step from it has come. */
interface Progress {
  readonly format: number;
  readonly resumeAt?: string | undefined;
}

/** It sorts after every range, so no scan meets it, and neither a reset nor a revert touches it. */
const PROGRESS = "\x7fformat";

const recordOf = (progress: Progress): [string, Uint8Array] => [PROGRESS, toUtf8(JSON.stringify(progress))];

async function progressOf(records: Backend, unchecked: Backend): Promise<Progress> {
  const stored = records.get(PROGRESS);
  if (stored) return JSON.parse(fromUtf8(stored));
  for await (const _ of unchecked.scan(keysUnder(""))) return { format: 1 };
  const fresh = { format: STORE_FORMAT };
  await records.write(new Map([recordOf(fresh)]), false);
  return fresh;
}

/**
 * Runs the steps that the store lacks. Each part is one batch with the record of its progress, so after a kill the next
 * opening goes on from there. `unchecked` reads the same store as format 1 must be read, with no checksums.
 */
export async function migrate(records: Backend, unchecked: Backend, load: () => Promise<Migrations>): Promise<void> {
  let progress = await progressOf(records, unchecked);
  if (progress.format > STORE_FORMAT) throw new Error(`its records have format ${progress.format}, of a newer icsd`);
  while (progress.format < STORE_FORMAT) {
    const { format } = progress;
    const step = (await load())[format + 1];
    if (!step) throw new Error(`no migration leads from format ${format}`);
    const { writes, resumeAt } = await step(format === 1 ? unchecked : records, progress.resumeAt ?? "");
    progress = resumeAt === undefined ? { format: format + 1 } : { format, resumeAt };
    await records.write(new Map([...writes, recordOf(progress)]), true);
  }
}
