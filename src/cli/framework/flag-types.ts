import { boolean, custom, option, string } from "@oclif/core/flags";
import { readFloat, readIntegerLiteral } from "../../encoding/strconv.ts";
import { type Duration, formatDuration, parseDuration } from "../../encoding/time.ts";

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
  integer: custom<number>({ parse: async (text) => Number(readIntegerLiteral(text, 54, true)) }),
  uint32: custom<number>({ parse: async (text) => Number(readIntegerLiteral(text, 32, false)) }),
  int64: custom<bigint>({ parse: async (text) => readIntegerLiteral(text, 64, true), defaultHelp: bigintHelp }),
  uint64: custom<bigint>({ parse: async (text) => readIntegerLiteral(text, 64, false), defaultHelp: bigintHelp }),
  float: custom<number>({ parse: async (text) => readFloat(text) }),
  /** A `Duration`, written as `90s` or `2m`. */
  duration: custom<Duration>({
    async parse(text) {
      if (text.startsWith("-")) throw new Error("a duration cannot be negative here");
      return parseDuration(text);
    },
    defaultHelp: async ({ options }) =>
      typeof options.default === "bigint" ? formatDuration(options.default) : undefined,
  }),
  /** Strings separated by commas, or the flag given several times. Empty when absent. */
  list: (options: { description: string; required?: boolean; default?: string[] }) =>
    repeatedString({ default: [], ...options, multiple: true }),
};
