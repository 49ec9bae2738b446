import { readFileSync } from "node:fs";
import protobuf from "protobufjs/minimal.js";
import { readUint64 } from "../../encoding/protobuf/scalars.ts";
import { inFolder } from "../../text/paths.ts";
import { StoreDamage } from "../database/errors.ts";
import { fileName, type Listing, levelFolder } from "./folder.ts";
import { readLog } from "./log.ts";

/** What a manifest's edits add up to. */
export interface Manifest {
  /** The size of each table in use, by name. */
  readonly tables: Map<string, number>;
  firstLog: number;
  /** No write in a table has a higher number. */
  lastSequence: number;
}

/** An edit is a run of tags, each followed by numbers (n) and byte strings (s). */
const [FIRST_LOG, LAST_SEQUENCE, DROP_TABLE, ADD_TABLE] = [2, 4, 6, 7];
const FIELDS: Readonly<Record<number, string>> = {
  1: "s",
  2: "n",
  3: "n",
  4: "n",
  5: "ns",
  6: "nn",
  7: "nnnss",
  9: "n",
};

function applyEdit(manifest: Manifest, edit: Buffer): void {
  for (const reader = protobuf.Reader.create(edit); reader.pos < reader.len; ) {
    const tag = reader.uint32();
    const numbers: number[] = [];
    for (const field of FIELDS[tag] ?? "") {
      if (field === "n") numbers.push(Number(readUint64(reader)));
      else reader.bytes();
    }
    const [first = 0, table = 0, size = 0] = numbers;
    if (tag === FIRST_LOG) manifest.firstLog = first;
    else if (tag === LAST_SEQUENCE) manifest.lastSequence = first;
    else if (tag === DROP_TABLE) manifest.tables.delete(fileName(table, "ldb"));
    else if (tag === ADD_TABLE) manifest.tables.set(fileName(table, "ldb"), size);
  }
}

export function readManifest(directory: string, listing: Listing): Manifest {
  const read = (name: string) => readFileSync(inFolder(levelFolder(directory), name));
  if (!listing.has("CURRENT")) throw new StoreDamage(directory, "level/CURRENT is missing");
  const name = /^(MANIFEST-\d+)\n$/.exec(read("CURRENT").toString())?.[1];
  if (!name) throw new StoreDamage(directory, "level/CURRENT names no manifest");
  if (!listing.has(name)) throw new StoreDamage(directory, `level/${name}, which CURRENT names, is missing`);

  const { records, soundBytes, fault } = readLog(read(name));
  if (fault) throw new StoreDamage(directory, `level/${name} fails its checksum after byte ${soundBytes}`);
  const manifest: Manifest = { tables: new Map(), firstLog: 0, lastSequence: 0 };
  for (const edit of records) applyEdit(manifest, edit);
  if (manifest.firstLog === 0) throw new StoreDamage(directory, `level/${name} is cut short`);
  return manifest;
}
