import type { Address } from "../../crypto/address.ts";
import { fromHex, fromUtf8, type Hex, toHex, toUtf8 } from "../../encoding/bytes.ts";
import { formatSortableTime, parseTime, type Time } from "../../encoding/time.ts";
import { memoize } from "../../structures/memoize.ts";

/** Turns a key into bytes and back. Unless its comment says otherwise, the bytes sort as the keys do. */
export interface KeyCodec<K> {
  encode(key: K): Hex;
  /** Reads one key from the front. */
  decode(hex: Hex): readonly [key: K, rest: Hex];
  /** No key's bytes are the start of another's, so more may follow them. */
  readonly prefixSafe: boolean;
  /** How many parts a tuple has. */
  readonly arity?: number;
}

/** The same bytes, for another type of key. */
export function convertKey<From, K>(codec: KeyCodec<From>, to: (key: K) => From, from: (key: From) => K): KeyCodec<K> {
  return {
    prefixSafe: codec.prefixSafe,
    encode: (key) => codec.encode(to(key)),
    decode(hex) {
      const [key, rest] = codec.decode(hex);
      return [from(key), rest];
    },
  };
}

/** Exactly `length` bytes. */
function fixedBytes(length: number): KeyCodec<Hex> {
  const digits = length * 2;
  return {
    prefixSafe: true,
    encode(hex) {
      if (hex.length !== digits || hex.includes("-"))
        throw new RangeError(`0x${hex} does not fit a key of ${length} bytes`);
      return hex;
    },
    decode: (hex) => [hex.slice(0, digits), hex.slice(digits)],
  };
}

/** All the bytes that remain, so it can only come last. */
export const restBytes: KeyCodec<Hex> = { prefixSafe: false, encode: (hex) => hex, decode: (hex) => [hex, ""] };

/** Big-endian, in `length` bytes. */
export const unsigned = (length: number): KeyCodec<bigint> =>
  convertKey(
    fixedBytes(length),
    (value) => value.toString(16).padStart(length * 2, "0"),
    (hex) => BigInt(`0x${hex}`),
  );

export const uint64 = unsigned(8);
export const uint32: KeyCodec<number> = convertKey<bigint, number>(unsigned(4), BigInt, Number);
export const uint8: KeyCodec<number> = convertKey<bigint, number>(unsigned(1), BigInt, Number);

/** Makes any key prefix-safe by putting its length in front. Shorter keys then sort first. */
export function sized<K>(codec: KeyCodec<K>, lengthBytes = 1): KeyCodec<K> {
  const digits = lengthBytes * 2;
  return {
    prefixSafe: true,
    encode(key) {
      const hex = codec.encode(key);
      const length = (hex.length / 2).toString(16).padStart(digits, "0");
      if (length.length > digits) throw new RangeError(`a key of ${hex.length / 2} bytes is too long`);
      return length + hex;
    },
    decode(hex) {
      const end = digits + 2 * Number.parseInt(hex.slice(0, digits), 16);
      return [codec.decode(hex.slice(digits, end))[0], hex.slice(end)];
    },
  };
}

export const textToHex = memoize((text: string): Hex => toHex(toUtf8(text)));
const hexToText = memoize((hex: Hex): string => fromUtf8(fromHex(hex)));

/** UTF-8 to the end of the key, so it can only come last. */
export const restText: KeyCodec<string> = convertKey(restBytes, textToHex, hexToText);

/** UTF-8 and then a zero byte, which it may not contain. */
export const text: KeyCodec<string> = {
  prefixSafe: true,
  encode(key) {
    if (key.includes("\0")) throw new RangeError(`the key ${JSON.stringify(key)} contains a zero byte`);
    return `${textToHex(key)}00`;
  },
  decode(hex) {
    let end = 0;
    while (end < hex.length && !hex.startsWith("00", end)) end += 2;
    return [hexToText(hex.slice(0, end)), hex.slice(end + 2)];
  },
};

const SORTABLE_TIME_BYTES = 29;

export const time: KeyCodec<Time> = convertKey(
  fixedBytes(SORTABLE_TIME_BYTES),
  memoize((value: Time) => toHex(toUtf8(formatSortableTime(value))), 64),
  (hex) => parseTime(`${fromUtf8(fromHex(hex))}Z`),
);

/** An address's bytes to the end of the key. Wrap it in `sized` where more follows. */
export const address = <A extends Address>(): KeyCodec<A> => restBytes as KeyCodec<A>;

/** Sorts by the first part, then the next. It also encodes the first parts alone, as the start of a range. */
export function tuple<K extends readonly unknown[]>(
  ...parts: { [I in keyof K]: KeyCodec<K[I]> }
): KeyCodec<Readonly<K>> {
  const codecs: readonly KeyCodec<unknown>[] = parts;
  if (!codecs.slice(0, -1).every((codec) => codec.prefixSafe)) {
    throw new TypeError("every part of a key but the last must be prefix-safe");
  }
  return {
    prefixSafe: codecs.every((codec) => codec.prefixSafe),
    arity: codecs.length,
    encode: (key) => key.reduce<Hex>((hex, part, index) => hex + (codecs[index]?.encode(part) ?? ""), ""),
    decode(hex) {
      let rest = hex;
      const key: readonly unknown[] = codecs.map((codec) => {
        const [part, after] = codec.decode(rest);
        rest = after;
        return part;
      });
      return [key as K, rest];
    },
  };
}

export const pair = <A, B>(first: KeyCodec<A>, second: KeyCodec<B>): KeyCodec<readonly [A, B]> =>
  tuple<[A, B]>(first, second);
