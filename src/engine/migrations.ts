// The steps between store formats. They live here, above the modules and the engine, whose records they may rewrite.
import { type Backend, keysUnder } from "../store/database/backend.ts";
import type { MigrationPart, Migrations } from "../store/database/migration.ts";

const PART_BYTES = 4 * 2 ** 20;

/** A record gets its checksum as it is written, so each is written again as it is. */
async function addChecksums(records: Backend, resumeAt: string): Promise<MigrationPart> {
  const writes = new Map<string, Uint8Array>();
  let bytes = 0;
  for await (const [key, value] of records.scan({ ...keysUnder(""), start: resumeAt })) {
    if (bytes >= PART_BYTES) return { writes, resumeAt: key };
    writes.set(key, value);
    bytes += key.length + value.length;
  }
  return { writes };
}

export const migrations: Migrations = {
  2: addChecksums,
};
