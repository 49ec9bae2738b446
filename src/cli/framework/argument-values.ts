import type { Command, Interfaces } from "@oclif/core";
import { UsageError } from "./split.ts";
import type { Values } from "./traits.ts";

/** Each argument's value, by its own parser. */
export async function argumentValues(
  definitions: Interfaces.ArgInput,
  strict: boolean,
  positionals: readonly string[],
  command: Command,
): Promise<Values> {
  const rest = [...positionals];
  checkArgumentCount(Object.values(definitions), strict, rest, command.id ?? "");
  const entries = Object.entries(definitions);
  const values: Values = {};
  for (const [index, [name, argument]] of entries.entries()) {
    const texts = rest.splice(0, argument.multiple ? rest.length - (entries.length - index - 1) : 1);
    // gaiad's generated commands know an argument by its position, and their errors say so.
    const at = (input: string) =>
      Object.assign(command, { token: { type: "arg", arg: String(index), input } as const });
    const parsed = await Promise.all(texts.map((text) => argument.parse(text, at(text), argument)));
    values[name] = texts.length === 0 ? argument.default : argument.multiple ? parsed : parsed[0];
  }
  return values;
}

const SPLIT_JSON_HINT = "The shell has split some JSON into several arguments. Put single quotes around all of it.";

/** Without quotes, a shell splits `{"a":"b","c":"d"}` at its commas, and any JSON at its spaces. */
const isPieceOfJson = (word: string): boolean => /^(\{[^}]*$|"?(@?type|key|value)"?:)/.test(word);

function checkArgumentCount(
  definitions: Interfaces.Arg<unknown>[],
  strict: boolean,
  given: string[],
  id: string,
): void {
  const least = definitions.filter((argument) => argument.required).length;
  const most = strict && !definitions.some((argument) => argument.multiple) ? definitions.length : Infinity;
  if (given.length >= least && given.length <= most) return;
  if (most === Infinity) throw new UsageError(`requires at least ${least} arg(s), only received ${given.length}`);
  const range = least === most ? `${most}` : least === 0 ? `at most ${most}` : `between ${least} and ${most}`;
  const mismatch = `accepts ${range} arg(s), received ${given.length}`;
  if (most > 0) throw new UsageError(mismatch, { hints: given.some(isPieceOfJson) ? [SPLIT_JSON_HINT] : [] });
  const name = `icsd ${id.replaceAll(":", " ")}`;
  throw new UsageError(`unknown command ${JSON.stringify(given[0])} for "${name}"`, { hints: [`It ${mismatch}.`] });
}
