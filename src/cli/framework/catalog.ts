import type { CommandClass } from "./command.ts";

/** Every command by its id (`keys:add`), each loaded only when it is asked for. */
export type Catalog = ReadonlyMap<string, () => Promise<{ default: CommandClass }>>;

/** The words that can follow `path`: its commands and its topics. */
export function wordsAfter(catalog: Catalog, path: readonly string[]): string[] {
  const prefix = path.map((word) => `${word}:`).join("");
  const words = new Set<string>();
  for (const id of catalog.keys()) {
    if (id.startsWith(prefix)) words.add(id.slice(prefix.length).replace(/:.*/, ""));
  }
  return [...words].sort();
}

/** The command at `path`, or undefined if that is only a topic. */
export async function loadCommand(catalog: Catalog, path: readonly string[]): Promise<CommandClass | undefined> {
  const id = path.join(":");
  const command = (await catalog.get(id)?.())?.default;
  if (command) command.id = id;
  return command;
}
