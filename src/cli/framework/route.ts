import { type Catalog, loadCommand, wordsAfter } from "./catalog.ts";
import { globalFlags } from "./common-flags.ts";

/** Other names of topics. A command lists its own in `static aliases`. */
const topicAliases = new Map([
  ["q", "query"],
  ["tendermint", "comet"],
  ["cometbft", "comet"],
]);

/** Before SDK 0.47 these were at the top level, where older scripts still call them. */
const formerlyTopLevel = ["add-genesis-account", "gentx", "collect-gentxs", "validate-genesis"];

const globalSwitches = Object.entries(globalFlags)
  .filter(([, flag]) => flag.type === "boolean")
  .flatMap(([name, flag]) => (flag.char ? [`--${name}`, `-${flag.char}`] : [`--${name}`]));

export interface Route {
  /** The command or topic that the line names, with aliases resolved. */
  readonly path: readonly string[];
  /** The line without those words. */
  readonly rest: readonly string[];
  /** The first word after the path that is not part of a flag. */
  readonly nextWord: string | undefined;
}

/** Finds the command words, among which flags may stand. */
export async function route(catalog: Catalog, argv: readonly string[]): Promise<Route> {
  const path: string[] = [];
  const skipped: string[] = [];
  const rest = [...argv];
  for (let word = rest[0]; word !== undefined && word !== "--"; word = rest[0]) {
    if (word.startsWith("-")) {
      skipped.push(...rest.splice(0, takesNextWord(word) ? 2 : 1));
      continue;
    }
    if (path.length === 0 && formerlyTopLevel.includes(word)) path.push("genesis");
    const name = await resolveWord(catalog, path, word);
    if (name === undefined) return { path, rest: [...skipped, ...rest], nextWord: word };
    path.push(name);
    rest.shift();
  }
  return { path, rest: [...skipped, ...rest], nextWord: undefined };
}

/** Until the command is known, so are none of its switches: as in gaiad, any flag but a global one takes a value. */
function takesNextWord(flag: string): boolean {
  return (flag.startsWith("--") || flag.length === 2) && !flag.includes("=") && !globalSwitches.includes(flag);
}

async function resolveWord(catalog: Catalog, path: readonly string[], word: string): Promise<string | undefined> {
  const names = wordsAfter(catalog, path);
  const direct = [word, topicAliases.get(word)].find((name) => name !== undefined && names.includes(name));
  if (direct) return direct;
  // Only a miss pays for loading the topic's commands to read their aliases.
  const id = [...path, word].join(":");
  for (const name of names) {
    if ((await loadCommand(catalog, [...path, name]))?.aliases.includes(id)) return name;
  }
  return undefined;
}
