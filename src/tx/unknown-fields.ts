import protobuf from "protobufjs/minimal.js";
import { goTypeName } from "../encoding/json/go-names.ts";
import { Any } from "../encoding/protobuf/any.ts";
import type { MessageType, Sdk } from "../encoding/protobuf/descriptor.ts";
import { findType, requireType } from "../encoding/protobuf/registry.ts";
import { memoizeWeakly } from "../structures/memoize.ts";

const WIRE_TYPE_NAMES = ["varint", "fixed64", "bytes", "start_group", "end_group", "fixed32"];
const DELIMITED = 2;
/** A field whose number has this bit may be unknown to a node. */
const NON_CRITICAL = 1 << 10;
const MAX_DEPTH = 64;
const MAX_PACKED_DEPTH = 10;
const MAX_PACKED_COUNT = 100;

const fieldsByNumber = memoizeWeakly(({ fields }: MessageType<object>) => new Map(fields.map((it) => [it.number, it])));

/** Who reads a transaction. */
export interface Reader {
  readonly sdk: Sdk;
  /** It is only to be shown, so a message of an unknown type can stay as bytes. */
  readonly isViewer?: boolean;
}

/** Where an `Any` lies within the outermost one, and how many that one has held so far, itself included. */
interface Packing {
  readonly depth: number;
  readonly total: { count: number };
}

/** A message may carry messages, as a grant or a proposal does. Each layer is decoded again, so the SDK bounds them. */
function enterAny({ depth, total }: Packing = { depth: 0, total: { count: 0 } }): Packing {
  if (depth === MAX_PACKED_DEPTH) throw new Error("max depth exceeded");
  if (++total.count > MAX_PACKED_COUNT) throw new Error("call limit exceeded");
  return { depth: depth + 1, total };
}

/**
 * A signer must not be taken to have agreed to less than was signed, so a transaction may hold no field that would be
 * passed over. With `lenient`, non-critical fields are let through, and the result says whether there were any.
 */
export function rejectUnknownFields(
  type: MessageType<object>,
  bytes: Uint8Array,
  rules: Reader & { readonly lenient?: boolean },
  depth = 0,
  packing?: Packing,
): boolean {
  if (depth > MAX_DEPTH) throw new Error("recursion limit reached");
  const fields = fieldsByNumber(type);
  let found = false;
  for (const reader = protobuf.Reader.create(bytes); reader.pos < reader.len; ) {
    const tag = reader.uint32();
    const [number, wireType] = [tag >>> 3, tag & 7];
    const declared = fields.get(number);
    const field = declared?.recent && rules.sdk === "0.50" ? undefined : declared;
    if (!field && !(rules.lenient && number & NON_CRITICAL)) {
      const wire = WIRE_TYPE_NAMES[wireType] ?? `unknown type: ${wireType}`;
      throw new Error(`errUnknownField "*${goTypeName(type)}": {TagNum: ${number}, WireType:"${wire}"}`);
    }
    if (field?.kind === "message" && wireType === DELIMITED) {
      found = rejectUnknownFields(field.type, reader.bytes(), rules, depth + 1, packing) || found;
    } else {
      reader.skipType(wireType);
      found ||= !field;
    }
  }
  if (type !== Any) return found;
  const { typeUrl, value } = Any.decode(bytes);
  if (rules.isViewer && !findType(typeUrl)) return found;
  const content = requireType(typeUrl);
  content.decode(value);
  return rejectUnknownFields(content, value, rules, depth + 1, enterAny(packing)) || found;
}
