import { fromHex, fromUtf8, toHex, toUtf8 } from "../../encoding/bytes.ts";
import { Dec } from "../../encoding/dec.ts";
import type { ValueCodec } from "../state/records.ts";
import { type KeyCodec, uint64 } from "./keys.ts";

// A protobuf message's type is a value codec as it is. These are the others.

/** Stores a value in the form that it has as a key. */
export const keyValue = <V>(codec: KeyCodec<V>): ValueCodec<V> => ({
  encode: (value) => fromHex(codec.encode(value)),
  decode: (bytes) => codec.decode(toHex(bytes))[0],
});

export const uint64Value = keyValue(uint64);

export const bytesValue: ValueCodec<Uint8Array> = { encode: (bytes) => bytes, decode: (bytes) => bytes };

export const textValue: ValueCodec<string> = { encode: toUtf8, decode: fromUtf8 };

/** Decimal digits. */
export const intValue: ValueCodec<bigint> = {
  encode: (value) => toUtf8(value.toString()),
  decode: (bytes) => BigInt(fromUtf8(bytes)),
};

/** Decimal digits, without the point. */
export const decValue: ValueCodec<Dec> = {
  encode: (value) => intValue.encode(value.atomics),
  decode: (bytes) => Dec.fromAtomics(intValue.decode(bytes)),
};
