// Numbers and switches, read as Go's strconv reads them, and refused in its words.
import { parseInteger, parseIntegerLiteral, parseUint64 } from "./integer.ts";

const OUT_OF_RANGE = "value out of range";

const conversionError = (parser: string, text: string, reason = "invalid syntax"): Error =>
  new Error(`strconv.${parser}: parsing ${JSON.stringify(text)}: ${reason}`);

export function readBoolean(text: string): boolean {
  if (/^(1|t|T|true|TRUE|True)$/.test(text)) return true;
  if (/^(0|f|F|false|FALSE|False)$/.test(text)) return false;
  throw conversionError("ParseBool", text);
}

/** In decimal, as is `readUint64`. */
export function readInteger(text: string, bits: 32 | 64): bigint {
  const value = parseInteger(text);
  if (value === undefined) throw conversionError("ParseInt", text);
  if (value !== BigInt.asIntN(bits, value)) throw conversionError("ParseInt", text, OUT_OF_RANGE);
  return value;
}

export function readUint64(text: string): bigint {
  const value = parseUint64(text);
  if (value === undefined) throw conversionError("ParseUint", text, /^\d+$/.test(text) ? OUT_OF_RANGE : undefined);
  return value;
}

/** Also `0x10`, `1_000`, and `010` for eight. */
export function readIntegerLiteral(text: string, bits: number, signed: boolean): bigint {
  const parser = signed ? "ParseInt" : "ParseUint";
  const value = signed || /^\d/.test(text) ? parseIntegerLiteral(text) : undefined;
  if (value === undefined) throw conversionError(parser, text);
  const fitted = signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  if (fitted !== value) throw conversionError(parser, text, OUT_OF_RANGE);
  return value;
}

export function readFloat(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw conversionError("ParseFloat", text);
  if (!Number.isFinite(Number(text))) throw conversionError("ParseFloat", text, OUT_OF_RANGE);
  return Number(text);
}
