// A table is blocks of records, a block of filters, a list of the filters, an index of the records' blocks, and a footer
// that places the last two. LevelDB writes a checksum after each block, and classic-level has no way to make it read one.

import { readFileSync } from "node:fs";
import protobuf from "protobufjs/minimal.js";
import snappy from "snappyjs";
import { attempt } from "../../errors/attempt.ts";
import { inFolder } from "../../text/paths.ts";
import { checksumOf, masked } from "../database/checksum.ts";
import { StoreDamage } from "../database/errors.ts";
import { levelFolder } from "./folder.ts";

const FOOTER_BYTES = 48;
const MAGIC = "57fb808b247547db";
/** Whether the block is compressed, then the checksum. */
const TRAILER_BYTES = 5;

/** `end` is where the trailer starts. */
type Place = readonly [start: number, end: number];

function readPlace(reader: protobuf.Reader): Place {
  const start = reader.uint32();
  return [start, start + reader.uint32()];
}

const isSound = (table: Buffer, [start, end]: Place): boolean =>
  end + TRAILER_BYTES <= table.length &&
  masked(checksumOf(table.subarray(start, end + 1))) === table.readInt32LE(end + 1);

function placesIn(table: Buffer, [start, end]: Place): Place[] {
  const stored = table.subarray(start, end);
  const index = table[end] === 0 ? stored : snappy.uncompress(stored);
  // The entries are followed by a list of offsets, and its length.
  const entriesEnd = index.length - 4 * (index.readUInt32LE(index.length - 4) + 1);
  const places: Place[] = [];
  for (const reader = protobuf.Reader.create(index); reader.pos < entriesEnd; ) {
    const [_sharedKeyBytes, ownKeyBytes, _valueBytes] = [reader.uint32(), reader.uint32(), reader.uint32()];
    places.push(readPlace(reader.skip(ownKeyBytes)));
  }
  return places;
}

/** Where the first part that is not as it was written starts. */
function damageIn(table: Buffer): number | undefined {
  const footerStart = table.length - FOOTER_BYTES;
  const footer = protobuf.Reader.create(table.subarray(footerStart));
  const places = attempt(() => [readPlace(footer), readPlace(footer)] as const);
  if (!places || !table.toString("hex", footerStart).endsWith(MAGIC)) return footerStart;
  const [filterList, index] = places;
  if (!isSound(table, filterList) || !isSound(table, index)) return Math.min(filterList[0], footerStart);
  const blocks = placesIn(table, index);
  const filters: Place = [(blocks.at(-1)?.[1] ?? 0) + TRAILER_BYTES, filterList[0] - TRAILER_BYTES];
  return [...blocks, filters].find((place) => !isSound(table, place))?.[0];
}

/** `size` is what the manifest gives. */
export function checkTable(directory: string, name: string, size: number): void {
  const table = readFileSync(inFolder(levelFolder(directory), name));
  if (table.length !== size)
    throw new StoreDamage(directory, `level/${name} has ${table.length} bytes, and had ${size}`);
  const at = damageIn(table);
  if (at !== undefined) throw new StoreDamage(directory, `level/${name} fails its checksum after byte ${at}`);
}
