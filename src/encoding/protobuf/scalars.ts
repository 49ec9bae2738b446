import type { Long, Reader, Writer } from "protobufjs/minimal.js";
import { NO_BYTES } from "../bytes.ts";
import { Dec } from "../dec.ts";
import { fitsInt, parseInteger } from "../integer.ts";
import { formatTime, LAST_TIME, SECOND, splitTime, ZERO_TIME } from "../time.ts";
import type { ScalarKind } from "./descriptor.ts";

export const WireType = { VARINT: 0, FIXED64: 1, DELIMITED: 2, FIXED32: 5 } as const;

/** How one value of a field goes on and off the wire. */
export interface WireForm<T = unknown> {
  readonly wireType: number;
  readonly zero: T;
  /** Whether a field that is not optional leaves this value out. */
  omits(value: T): boolean;
  write(writer: Writer, value: T): void;
  read(reader: Reader): T;
}

const MAX_EXACT = BigInt(Number.MAX_SAFE_INTEGER);

/** The form in which protobufjs writes all 64 bits. */
export function toLong(value: bigint): number | Long {
  if (value >= 0n && value <= MAX_EXACT) return Number(value);
  return { low: Number(BigInt.asIntN(32, value)), high: Number(BigInt.asIntN(32, value >> 32n)), unsigned: false };
}

/** Reads bytes itself: protobufjs is exact only through the `long` package, which would cost start-up time. */
export function readUint64(reader: Reader): bigint {
  let value = 0n;
  for (let shift = 0n; shift < 64n; shift += 7n) {
    const byte = reader.pos < reader.len ? reader.buf[reader.pos++] : undefined;
    if (byte === undefined) throw new Error("unexpected EOF");
    value |= BigInt(byte & 127) << shift;
    if (byte < 128) return shift < 63n ? value : BigInt.asUintN(64, value);
  }
  throw new Error("proto: integer overflow");
}

const readInt64 = (reader: Reader): bigint => BigInt.asIntN(64, readUint64(reader));

function readNumberText(reader: Reader): bigint {
  const text = reader.string();
  const value = text === "" ? 0n : parseInteger(text);
  if (value === undefined) throw new Error(`math/big: cannot unmarshal ${JSON.stringify(text)} into a *big.Int`);
  return value;
}

function readInt(reader: Reader): bigint {
  const value = readNumberText(reader);
  if (!fitsInt(value)) throw new Error(`integer out of range: ${value}`);
  return value;
}

const [SECONDS_TAG, NANOS_TAG] = [8, 16];

function writeSecondsAndNanos(writer: Writer, seconds: bigint, nanos: bigint): void {
  writer.fork();
  if (seconds !== 0n) writer.uint32(SECONDS_TAG).int64(toLong(seconds));
  if (nanos !== 0n) writer.uint32(NANOS_TAG).int32(Number(nanos));
  writer.ldelim();
}

function readSecondsAndNanos(reader: Reader): bigint {
  const end = reader.uint32() + reader.pos;
  let [seconds, nanos] = [0n, 0n];
  while (reader.pos < end) {
    const tag = reader.uint32();
    if (tag === SECONDS_TAG) seconds = readInt64(reader);
    else if (tag === NANOS_TAG) nanos = readInt64(reader);
    else reader.skipType(tag & 7);
  }
  if (reader.pos > end) throw new Error("unexpected EOF");
  if (nanos >= SECOND || nanos <= -SECOND) throw new Error(`nanos out of range: ${nanos}`);
  return seconds * SECOND + nanos;
}

function readTime(reader: Reader): bigint {
  const time = readSecondsAndNanos(reader);
  if (time < ZERO_TIME || time > LAST_TIME) throw new Error("timestamp: outside the years 1 to 9999");
  return time;
}

function writeTime(writer: Writer, time: bigint): void {
  if (time < ZERO_TIME || time > LAST_TIME)
    throw new Error(`timestamp: ${formatTime(time)} is outside the years 1 to 9999`);
  const { seconds, nanos } = splitTime(time);
  writeSecondsAndNanos(writer, seconds, nanos);
}

function readDuration(reader: Reader): bigint {
  const duration = readSecondsAndNanos(reader);
  if (BigInt.asIntN(64, duration) !== duration) throw new Error("duration: out of range for time.Duration");
  return duration;
}

type Write<T> = (writer: Writer, value: T) => void;

function plain<T>(wireType: number, zero: T, write: Write<T>, read: (reader: Reader) => T): WireForm<T> {
  return { wireType, zero, omits: (value) => value === zero, write, read };
}

export function neverOmitted<T>(zero: T, write: Write<T>, read: (reader: Reader) => T): WireForm<T> {
  return { wireType: WireType.DELIMITED, zero, omits: () => false, write, read };
}

const bytes: WireForm<Uint8Array> = {
  wireType: WireType.DELIMITED,
  zero: NO_BYTES,
  omits: (value) => value.length === 0,
  write: (writer, value) => writer.bytes(value),
  read: (reader) => reader.bytes(),
};

const write64: Write<bigint> = (writer, value) => writer.uint64(toLong(value));

// biome-ignore format: a table reads best with one row a line
export const SCALARS: Readonly<Record<ScalarKind, WireForm>> = {
  bytes,
  string: plain<string>(WireType.DELIMITED, "", (w, value) => w.string(value), (r) => r.string()),
  bool: plain<boolean>(WireType.VARINT, false, (w, value) => w.bool(value), (r) => r.bool()),
  int32: plain<number>(WireType.VARINT, 0, (w, value) => w.int32(value), (r) => r.int32()),
  uint32: plain<number>(WireType.VARINT, 0, (w, value) => w.uint32(value), (r) => r.uint32()),
  int64: plain(WireType.VARINT, 0n, write64, readInt64),
  uint64: plain(WireType.VARINT, 0n, write64, readUint64),
  double: plain<number>(WireType.FIXED64, 0, (w, value) => w.double(value), (r) => r.double()),
  sfixed64: plain<bigint>(WireType.FIXED64, 0n, (w, value) => w.sfixed64(toLong(value)), (r) => BigInt(r.fixed32()) | (BigInt(r.sfixed32()) << 32n)),
  int: neverOmitted<bigint>(0n, (w, value) => w.string(value.toString()), readInt),
  dec: neverOmitted(Dec.ZERO, (w, value) => w.string(value.atomics.toString()), (r) => Dec.fromAtomics(readNumberText(r))),
  timestamp: neverOmitted(ZERO_TIME, writeTime, readTime),
  duration: neverOmitted<bigint>(0n, (w, value) => writeSecondsAndNanos(w, value / SECOND, value % SECOND), readDuration),
};
