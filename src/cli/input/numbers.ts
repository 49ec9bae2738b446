import { parseInteger } from "../../encoding/integer.ts";

/** A decimal integer, refused as Go refuses it. */
export function readInteger(text: string, bits: 32 | 64): bigint {
  const value = parseInteger(text);
  if (value !== undefined && value === BigInt.asIntN(bits, value)) return value;
  const reason = value === undefined ? "invalid syntax" : "value out of range";
  throw new Error(`strconv.ParseInt: parsing ${JSON.stringify(text)}: ${reason}`);
}
