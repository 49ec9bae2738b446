// Schemaless protobuf: just enough to speak ABCI and to show where two messages differ. It shares no code with icsd's,
// so that a fault there cannot hide itself.

export function varint(value) {
  let n = BigInt.asUintN(64, BigInt(value));
  const bytes = [];
  for (; n > 127n; n >>= 7n) bytes.push(Number(n & 127n) | 128);
  return Buffer.from([...bytes, Number(n)]);
}

/** Returns [value, next offset], or undefined where the buffer ends first. */
export function readVarint(bytes, at) {
  for (let value = 0n, shift = 0n; at < bytes.length; shift += 7n) {
    const byte = bytes[at++];
    value |= BigInt(byte & 127) << shift;
    if (byte < 128) return [value, at];
  }
}

/** {fieldNumber: integer | string | bytes | message | list of those}. Zero integers are left out. */
export function encode(fields) {
  const parts = [];
  for (const [number, values] of Object.entries(fields)) {
    for (const value of Array.isArray(values) ? values : [values]) {
      if (value === undefined) continue;
      if (typeof value === "number" || typeof value === "bigint") {
        if (value) parts.push(varint(number * 8), varint(value));
        continue;
      }
      const bytes = typeof value === "string" || value instanceof Uint8Array ? Buffer.from(value) : encode(value);
      parts.push(varint(number * 8 + 2), varint(bytes.length), bytes);
    }
  }
  return Buffer.concat(parts);
}

export function decode(bytes = Buffer.alloc(0)) {
  const fields = [];
  for (let at = 0; at < bytes.length; ) {
    const [tag, afterTag] = readVarint(bytes, at);
    const [number, start] = readVarint(bytes, afterTag);
    const kind = Number(tag & 7n);
    if (tag < 8n || (kind !== 0 && kind !== 2)) throw new Error("not a message");
    at = kind === 2 ? start + Number(number) : start;
    if (at > bytes.length) throw new Error("cut short");
    fields.push([Number(tag >> 3n), kind === 2 ? bytes.subarray(start, at) : number]);
  }
  const all = (number) => fields.filter(([n]) => n === number).map(([, value]) => value);
  const bytesOf = (number) => all(number)[0] ?? Buffer.alloc(0);
  return {
    fields,
    bytes: bytesOf,
    int: (number) => Number(BigInt.asIntN(64, all(number)[0] ?? 0n)),
    text: (number) => bytesOf(number).toString(),
    one: (number) => decode(bytesOf(number)),
    many: (number) => all(number).map((value) => decode(value)),
  };
}

/** A best-effort readable form: {1:"text" 2:{1:5}}. */
export function show(bytes) {
  if (/^[ -~]*$/.test(bytes.toString("latin1"))) return JSON.stringify(bytes.toString());
  try {
    return `{${decode(bytes)
      .fields.map(([n, v]) => `${n}:${typeof v === "bigint" ? v : show(v)}`)
      .join(" ")}}`;
  } catch {
    return `0x${bytes.toString("hex")}`;
  }
}

const SECOND = 1_000_000_000n;
export const timestamp = (nanos) => ({ 1: nanos / SECOND, 2: nanos % SECOND });

export function parseTime(text) {
  const [, whole, fraction = ""] = /^(.*?)(?:\.(\d+))?Z$/.exec(text);
  return BigInt(Date.parse(`${whole}Z`)) * 1_000_000n + BigInt(fraction.padEnd(9, "0"));
}
