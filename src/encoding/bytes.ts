/** Lower-case hex, two digits a byte. It compares with `===`, works as a map key, and sorts as its bytes do. */
export type Hex = string;

export const NO_BYTES: Uint8Array = Buffer.alloc(0);

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const toHex = (bytes: Uint8Array): Hex => asBuffer(bytes).toString("hex");

/** The form in which CometBFT shows hashes and addresses. */
export const toUpperHex = (bytes: Uint8Array): string => toHex(bytes).toUpperCase();

export function fromHex(hex: string): Uint8Array {
  const bytes = Buffer.from(hex, "hex");
  if (bytes.length * 2 === hex.length) return bytes;
  const stray = /[^0-9a-f]/iu.exec(hex)?.[0];
  if (stray === undefined) throw new Error("encoding/hex: odd length hex string");
  const codePoint = stray.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  throw new Error(`encoding/hex: invalid byte: U+${codePoint} '${stray}'`);
}

export const toBase64 = (bytes: Uint8Array): string => asBuffer(bytes).toString("base64");

/** Standard, padded base64. Line breaks are passed over; anything else that `Buffer` would drop is refused. */
export function fromBase64(text: string): Uint8Array {
  const joined = text.replace(/[\r\n]/g, "");
  const sound = /^[A-Za-z0-9+/]*={0,2}/.exec(joined)?.[0].length ?? 0;
  if (sound === joined.length && sound % 4 === 0) return Buffer.from(joined, "base64");
  throw new Error(`illegal base64 data at input byte ${sound < joined.length ? sound : sound - (sound % 4)}`);
}

export const toUtf8 = (text: string): Uint8Array => Buffer.from(text, "utf8");
export const fromUtf8 = (bytes: Uint8Array): string => asBuffer(bytes).toString("utf8");

/** The length that Go's `len` gives a string. */
export const byteLength = (text: string): number => Buffer.byteLength(text, "utf8");

export const concatBytes = (...parts: readonly Uint8Array[]): Uint8Array => Buffer.concat(parts);
export const compareBytes = (a: Uint8Array, b: Uint8Array): number => Buffer.compare(a, b);
export const equalBytes = (a: Uint8Array, b: Uint8Array): boolean => a.length === b.length && compareBytes(a, b) === 0;
