import protobuf, { type Reader, type Writer } from "protobufjs/minimal.js";
import { memoizeWeakly } from "../../structures/memoize.ts";
import type { Field, Fields, MessageType } from "./descriptor.ts";
import { neverOmitted, SCALARS, type WireForm, WireType } from "./scalars.ts";

const MAX_DEPTH = 100;
const NO_ITEMS: readonly unknown[] = Object.freeze([]);

interface Slot {
  readonly property: string;
  readonly repeated: boolean;
  readonly optional: boolean;
  readonly tag: number;
  readonly form: WireForm;
  /** The other members of its oneof. */
  readonly rivals: readonly string[];
}

interface Layout {
  /** By ascending number, which is the wire's order. */
  readonly slots: readonly Slot[];
  readonly slotByNumber: readonly (Slot | undefined)[];
  readonly zero: Fields;
}

let depth = 0;

function nested(type: MessageType<object>, zero: Fields | undefined): WireForm {
  // Found at first use, since a type may contain itself.
  let layout: Layout | undefined;
  const write = (writer: Writer, message: Fields | undefined) => {
    layout ??= layoutOf(type);
    writeFields(writer.fork(), layout, message ?? layout.zero);
    writer.ldelim();
  };
  const read = (reader: Reader) => {
    layout ??= layoutOf(type);
    if (++depth > MAX_DEPTH) throw new Error(`proto: messages nest deeper than ${MAX_DEPTH}`);
    const message = readFields(reader, layout, reader.uint32() + reader.pos);
    depth--;
    return message;
  };
  return neverOmitted(zero, write, read);
}

function wireFormOf(field: Field): WireForm {
  if (field.kind === "enum") return SCALARS.int32;
  if (field.kind !== "message") return SCALARS[field.kind];
  return nested(field.type, field.optional || field.repeated ? undefined : zeroOf(field.type));
}

const layoutOf = memoizeWeakly((type: MessageType<object>): Layout => {
  const slotByNumber: Slot[] = [];
  const zero: Fields = {};
  for (const field of type.fields) {
    const { property, repeated = false, optional = false, oneof } = field;
    const form = wireFormOf(field);
    const tag = field.number * 8 + (repeated ? WireType.DELIMITED : form.wireType);
    const rivals = oneof ? type.fields.filter((other) => other.oneof === oneof && other !== field) : [];
    slotByNumber[field.number] = { property, repeated, optional, tag, form, rivals: rivals.map((r) => r.property) };
    if (!optional) zero[property] = repeated ? NO_ITEMS : form.zero;
  }
  return { slots: Object.values(slotByNumber), slotByNumber, zero: { ...zero } };
});

/** The message whose every field has its zero value. */
export const zeroOf = (type: MessageType<object>): Fields => layoutOf(type).zero;

function writeList(writer: Writer, { tag, form }: Slot, items: readonly unknown[]): void {
  if (form.wireType === WireType.DELIMITED) {
    for (const item of items) form.write(writer.uint32(tag), item);
  } else if (items.length > 0) {
    writer.uint32(tag).fork();
    for (const item of items) form.write(writer, item);
    writer.ldelim();
  }
}

function writeFields(writer: Writer, layout: Layout, message: Fields): void {
  for (const slot of layout.slots) {
    const value = message[slot.property];
    if (value === undefined) continue;
    if (slot.repeated) writeList(writer, slot, value as unknown[]);
    else if (slot.optional || !slot.form.omits(value)) slot.form.write(writer.uint32(slot.tag), value);
  }
}

function readField(
  reader: Reader,
  { property, repeated, form, rivals }: Slot,
  wireType: number,
  message: Fields,
): void {
  const packed = repeated && wireType === WireType.DELIMITED && form.wireType !== WireType.DELIMITED;
  if (wireType !== form.wireType && !packed)
    throw new Error(`proto: wrong wireType = ${wireType} for field ${property}`);
  if (!repeated) {
    for (const rival of rivals) if (rival in message) delete message[rival];
    message[property] = form.read(reader);
    return;
  }
  if (message[property] === NO_ITEMS) message[property] = [];
  const items = message[property] as unknown[];
  if (!packed) items.push(form.read(reader));
  else for (const end = reader.uint32() + reader.pos; reader.pos < end; ) items.push(form.read(reader));
}

function readFields(reader: Reader, layout: Layout, end: number): Fields {
  if (end > reader.len) throw new Error("unexpected EOF");
  const message = { ...layout.zero };
  while (reader.pos < end) {
    const tag = reader.uint32();
    if (tag < 8) throw new Error("proto: illegal tag 0");
    const slot = layout.slotByNumber[tag >>> 3];
    if (slot) readField(reader, slot, tag & 7, message);
    else reader.skipType(tag & 7);
  }
  if (reader.pos > end) throw new Error("unexpected EOF");
  return message;
}

// One writer serves every message, so that its buffer need not grow anew for each. `finish` copies out of it.
const sharedWriter = protobuf.Writer.create();

export function encodeMessage(type: MessageType<object>, message: Fields): Uint8Array {
  const writer = Object.assign(sharedWriter, { pos: 0, states: null });
  writeFields(writer, layoutOf(type), message);
  return writer.finish();
}

export function decodeMessage(type: MessageType<object>, bytes: Uint8Array): Fields {
  depth = 0;
  try {
    return readFields(protobuf.Reader.create(bytes), layoutOf(type), bytes.length);
  } catch (error) {
    throw error instanceof RangeError ? new Error("unexpected EOF") : error;
  }
}
