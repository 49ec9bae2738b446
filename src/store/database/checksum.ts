// CRC-32C is LevelDB's own checksum. In plain JavaScript it loads sooner than zlib, and is quicker on short records.
import crc32c from "crc-32/crc32c.js";
import { asBuffer } from "../../encoding/bytes.ts";

const CHECKSUM_BYTES = 4;

/** Signed. It carries on from `before`, the checksum of what precedes the bytes. */
export const checksumOf = (bytes: Uint8Array, before = 0): number => crc32c.buf(bytes, before);

/** It covers the key too, so that no value passes for another key's. */
const recordChecksum = (key: string, value: Uint8Array): number => checksumOf(value, crc32c.bstr(key, 0));

export function withChecksum(key: string, value: Uint8Array): Uint8Array {
  const stored = Buffer.allocUnsafe(value.length + CHECKSUM_BYTES);
  stored.set(value);
  stored.writeInt32LE(recordChecksum(key, value), value.length);
  return stored;
}

/** `undefined` if the checksum does not fit. */
export function withoutChecksum(key: string, stored: Uint8Array): Uint8Array | undefined {
  const length = stored.length - CHECKSUM_BYTES;
  if (length < 0) return undefined;
  const value = stored.subarray(0, length);
  return recordChecksum(key, value) === asBuffer(stored).readInt32LE(length) ? value : undefined;
}

/** As LevelDB's files hold a checksum: turned and shifted, so that bytes which contain their own still check well. */
export const masked = (checksum: number): number => (((checksum >>> 15) | (checksum << 17)) + 0xa282ead8) | 0;
