import { boolean, custom, option, string } from "@oclif/core/flags";
import { parseIntegerLiteral } from "../../encoding/integer.ts";

function conversionError(parser: string, text: string, reason = "invalid syntax"): Error {
  return new Error(`strconv.${parser}: parsing ${JSON.stringify(text)}: ${reason}`);
}

/** Reads a flag's value as Go does. */
export function parseBoolean(text: string): boolean {
  if (/^(1|t|T|true|TRUE|True)$/.test(text)) return true;
  if (/^(0|f|F|false|FALSE|False)$/.test(text)) return false;
  throw conversionError("ParseBool", text);
}

/** Flags take Go's integer literals: `0x10`, `1_000`, and `010` for eight. */
export function parseFlagInteger(text: string, bits: number, signed: boolean): bigint {
  const parser = signed ? "ParseInt" : "ParseUint";
  const value = signed || /^\d/.test(text) ? parseIntegerLiteral(text) : undefined;
  if (value === undefined) throw conversionError(parser, text);
  const fitted = signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  if (fitted !== value) throw conversionError(parser, text, "value out of range");
  return value;
}

function parseFloat64(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw conversionError("ParseFloat", text);
  if (!Number.isFinite(Number(text))) throw conversionError("ParseFloat", text, "value out of range");
  return Number(text);
}

/** A manifest is JSON, which has no bigint, so help is given the default as text. */
const bigintHelp = async ({ options }: { options: { default?: unknown } }) => options.default?.toString();

const repeatedString = custom<string>({ delimiter: "," });

/** oclif's flag factories, with the types of value that gaiad's flags have. */
export const Flags = {
  boolean,
  string,
  /** One of a fixed set: `Flags.option({ options: ["a", "b"] as const })({ description })`. */
  option,
  /** Any other type: `Flags.custom({ parse })({ description })`. What `parse` throws is shown with the flag's name. */
  custom,
  /** A `number`, for counts and indexes. */
  integer: custom<number>({ parse: async (text) => Number(parseFlagInteger(text, 54, true)) }),
  uint32: custom<number>({ parse: async (text) => Number(parseFlagInteger(text, 32, false)) }),
  int64: custom<bigint>({ parse: async (text) => parseFlagInteger(text, 64, true), defaultHelp: bigintHelp }),
  uint64: custom<bigint>({ parse: async (text) => parseFlagInteger(text, 64, false), defaultHelp: bigintHelp }),
  float: custom<number>({ parse: async (text) => parseFloat64(text) }),
  /** Strings separated by commas, or the flag given several times. Empty when absent. */
  list: (options: { description: string; required?: boolean; default?: string[] }) =>
    repeatedString({ default: [], ...options, multiple: true }),
};
