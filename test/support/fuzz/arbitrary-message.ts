import fc from "fast-check";
import { MsgSend } from "#proto/cosmos/bank";
import { Dec } from "../../../src/encoding/dec.ts";
import { Any, pack } from "../../../src/encoding/protobuf/any.ts";
import type { Field, MessageType, ScalarKind } from "../../../src/encoding/protobuf/descriptor.ts";
import { LAST_TIME, ZERO_TIME } from "../../../src/encoding/time.ts";

const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const SCALARS: Record<ScalarKind, fc.Arbitrary<unknown>> = {
  string: fc.string({ unit: "grapheme" }),
  bytes: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  bool: fc.boolean(),
  int32: fc.integer(),
  uint32: fc.nat(),
  int64,
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  sfixed64: int64,
  double: fc.integer(),
  int: fc.bigInt(),
  dec: int64.map(Dec.fromAtomics),
  timestamp: fc.bigInt(ZERO_TIME, LAST_TIME),
  duration: int64,
};

function arbitraryValue(field: Field, depth: number): fc.Arbitrary<unknown> {
  if (field.kind === "enum") return fc.nat(8);
  return field.kind === "message" ? arbitraryMessage(field.type, depth - 1) : SCALARS[field.kind];
}

export function arbitraryMessage(type: MessageType<object>, depth: number): fc.Arbitrary<object> {
  if (type === Any) return arbitraryMessage(MsgSend, depth).map((content) => pack<object>(MsgSend, content));
  const firstOfEachOneof = type.fields.filter(
    (field) => !field.oneof || field === type.fields.find((other) => other.oneof === field.oneof),
  );
  const entries = (depth > 0 ? firstOfEachOneof : []).map((field) => {
    const value = arbitraryValue(field, depth);
    return [field.property, field.repeated ? fc.array(value, { maxLength: 2 }) : value];
  });
  return fc.record(Object.fromEntries(entries)).map((fields) => type.create(fields));
}
