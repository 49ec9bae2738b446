// The form of a log and of a manifest: blocks of fragments, each a checksum, a length, a kind and part of a record.
import { checksumOf, masked } from "../database/checksum.ts";

const BLOCK_BYTES = 32_768;
const [LENGTH_AT, KIND_AT, HEADER_BYTES] = [4, 6, 7];
/** The kinds of fragment that end a record. */
const [ONLY, LAST] = [1, 4];

export interface Log {
  /** Those before any fault. */
  readonly records: readonly Buffer[];
  /** Where they end. */
  readonly soundBytes: number;
  /**
   * A record that is merely cut short is no fault, since a kill leaves that. LevelDB stops at a bad end, and passes
   * over a hole to replay what follows it.
   */
  readonly fault?: "bad end" | "hole";
}

const isBlank = (bytes: Buffer): boolean => bytes.every((byte) => byte === 0);

/** Tells a fragment that the file's end has cut short from a whole one whose length was changed. */
function fitsShorter(rest: Buffer): boolean {
  const expected = rest.readInt32LE();
  for (let [at, checksum] = [KIND_AT, 0]; at < rest.length; at++) {
    checksum = checksumOf(rest.subarray(at, at + 1), checksum);
    if (masked(checksum) === expected) return true;
  }
  return false;
}

export function readLog(bytes: Buffer): Log {
  const records: Buffer[] = [];
  const fragments: Buffer[] = [];
  let soundBytes = 0;
  for (let at = 0; at + HEADER_BYTES <= bytes.length; ) {
    const blockEnd = at - (at % BLOCK_BYTES) + BLOCK_BYTES;
    if (at + HEADER_BYTES > blockEnd) {
      at = blockEnd;
      continue;
    }
    const end = at + HEADER_BYTES + bytes.readUInt16LE(at + LENGTH_AT);
    const isCut = end > bytes.length && end <= blockEnd;
    const isWhole = end <= Math.min(blockEnd, bytes.length);
    if (!isWhole || masked(checksumOf(bytes.subarray(at + KIND_AT, end))) !== bytes.readInt32LE(at)) {
      const rest = bytes.subarray(at);
      if (isBlank(rest) || (isCut && !fitsShorter(rest))) break;
      return { records, soundBytes, fault: isBlank(bytes.subarray(blockEnd)) ? "bad end" : "hole" };
    }
    fragments.push(bytes.subarray(at + HEADER_BYTES, end));
    if (bytes[at + KIND_AT] === ONLY || bytes[at + KIND_AT] === LAST) {
      records.push(Buffer.concat(fragments.splice(0)));
      soundBytes = end;
    }
    at = end;
  }
  return { records, soundBytes };
}
