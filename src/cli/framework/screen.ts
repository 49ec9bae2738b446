// The one check that no secret on a command line reaches a node, an error or a log.
import type { Interfaces } from "@oclif/core";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { Environment } from "../../home/settings.ts";
import { holdsMnemonic, isBareKey, type SecretKind, secretIn } from "../input/secrets.ts";
import { argumentLabel, type FlagDefinitions, splitCommandLine } from "./split.ts";

/** What an argument or a flag takes that looks like a secret. A key's reader uses the public half, and repeats nothing. */
type Takes = "key" | "signatures";

const takers = new WeakMap<object, Takes>();

/** Marks the definition of an argument or a flag. */
export function taking<Definition extends object>(what: Takes, definition: Definition): Definition {
  takers.set(definition, what);
  return definition;
}

interface Syntax {
  readonly args: Interfaces.ArgInput;
  readonly flags: FlagDefinitions;
}

interface Place {
  readonly label: string;
  readonly text: string;
  readonly takes?: Takes | undefined;
}

/** Each value that the command would read. Of a line that cannot be split, each word. */
function placesOf(words: readonly string[], { args, flags }: Syntax, env: Environment): Place[] {
  const line = attempt(() => splitCommandLine(words, flags));
  if (!line) return words.map((text) => ({ label: "the command line", text }));
  const declared = Object.entries(args);
  const positionals = line.positionals.map((text, index) => {
    const [name, definition] = declared[index] ?? [];
    const label = name === undefined ? `argument ${index + 1}` : argumentLabel(name);
    return { label, text, takes: definition && takers.get(definition) };
  });
  const named = Object.entries(flags).flatMap(([name, flag]) => {
    const [texts, variable] = [line.flags.get(name), flag.env && env[flag.env]];
    if (!texts) return variable ? [{ label: `$${flag.env}`, text: variable }] : [];
    return texts.map((text) => ({ label: `--${name}`, text, takes: takers.get(flag) }));
  });
  return [...positionals, ...named];
}

function refusal(label: string, kind: SecretKind | "a key"): ExplainedError {
  if (label === "--note" && kind === "a mnemonic") {
    return new ExplainedError("cannot provide a valid mnemonic seed in the memo field");
  }
  return new ExplainedError(`${label} holds ${kind}, so it is not shown, and nothing was sent`, [
    'An empty variable moves each later argument up by one, unless it has quotes: "$ID".',
    kind === "a mnemonic"
      ? "`icsd keys add NAME --recover` reads a mnemonic from standard input."
      : "Where a consensus key is asked for, give what `comet show-validator` prints, or the path of the key's file.",
  ]);
}

/** `words` are those after the command's name. */
export async function refuseSecrets(words: readonly string[], syntax: Syntax, env: Environment): Promise<void> {
  const takesKey = Object.values(syntax.args).some((argument) => takers.get(argument) === "key");
  for (const { label, text, takes } of placesOf(words, syntax, env)) {
    if (takes === "key") continue;
    const kind = await secretIn(text, { maySign: takes === "signatures" });
    if (kind) throw refusal(label, kind);
    // In most places 32 bytes are a hash. In these they are a key, mistaken for a name or moved from its own place.
    if (isBareKey(text) && (label === "--from" || (takesKey && label !== "--note"))) throw refusal(label, "a key");
  }
  // Without quotes, a shell makes an argument of each word.
  if (await holdsMnemonic(words.join(" "))) throw refusal("the command line", "a mnemonic");
}
