import { type Catalog, loadCommand, wordsAfter } from "./catalog.ts";
import { flagsOf } from "./command.ts";
import { route } from "./route.ts";
import type { FlagDefinition } from "./split.ts";

/** Each asks `icsd __complete WORDS...`, so it never goes stale, and offers file names when there is no answer. */
export const completionScripts = new Map([
  [
    "bash",
    `_icsd() {
  local IFS=$'\\n'
  COMPREPLY=($("$1" __complete "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _icsd icsd`,
  ],
  [
    "zsh",
    `#compdef icsd
_icsd() {
  local -a offers
  offers=(\${(f)"$("\${words[1]}" __complete "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( \${#offers} )); then compadd -a offers; else _files; fi
}
if [[ \${funcstack[1]} == _icsd ]]; then _icsd "$@"; else compdef _icsd icsd; fi`,
  ],
]);

/** What the last of `words`, which is still being typed, could become: a command word, a flag or a flag's value. */
export async function completions(catalog: Catalog, words: readonly string[]): Promise<string[]> {
  const [typed = "", previous] = words.toReversed();
  const { path, nextWord } = await route(catalog, words.slice(0, -1));
  const flags = Object.entries(flagsOf((await loadCommand(catalog, path)) ?? {}));
  const [, awaiting] = flags.find(([name, { char }]) => previous === `--${name}` || previous === `-${char}`) ?? [];

  function offers(): readonly string[] {
    if (awaiting?.type === "option") return valuesOf(awaiting);
    if (typed.startsWith("-")) return flags.filter(([, flag]) => !flag.hidden).map(([name]) => `--${name}`);
    return nextWord === undefined ? wordsAfter(catalog, path) : [];
  }
  return offers().filter((offer) => offer.startsWith(typed));
}

function valuesOf({ options, helpValue }: FlagDefinition & { type: "option" }): readonly string[] {
  return options ?? (typeof helpValue === "string" && helpValue.includes("|") ? helpValue.split("|") : []);
}
