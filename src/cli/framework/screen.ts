// The one check that no secret on a command line reaches a node, an error or a log.

import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { Invocation } from "../../home/daemon.ts";
import { holdsMnemonic, isBareKey, type SecretKind, SHORTEST_SECRET, secretIn } from "../input/secrets.ts";
import { argumentLabel, type CommandLine, type Syntax, splitCommandLine } from "./split.ts";
import { traitsOf } from "./traits.ts";
import { variableFor } from "./variables.ts";

interface Place {
  readonly label: string;
  readonly text: string;
  readonly takes?: string | undefined;
}

/** Each value that the command would read. */
function placesOf(line: CommandLine, { args, flags }: Syntax, invocation: Invocation): Place[] {
  const declared = Object.entries(args);
  const positionals = line.positionals.map((text, index) => {
    const [name, definition] = declared[index] ?? [];
    const label = name === undefined ? `argument ${index + 1}` : argumentLabel(name);
    return { label, text, takes: traitsOf(definition).takes };
  });
  const named = Object.entries(flags).flatMap(([name, flag]) => {
    const [texts, variable] = [line.flags.get(name), variableFor(invocation, name, flag)];
    if (!texts) return variable ? [{ label: `$${variable.source}`, text: variable.text }] : [];
    return texts.map((text) => ({ label: `--${name}`, text, takes: traitsOf(flag).takes }));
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

async function refuseSecretsIn(places: readonly Place[], { args }: Syntax): Promise<void> {
  const takesKey = Object.values(args).some((argument) => traitsOf(argument).takes === "key");
  for (const { label, text, takes } of places) {
    if (takes === "key" || text.length < SHORTEST_SECRET) continue;
    const kind = await secretIn(text, { maySign: takes === "signatures" });
    if (kind) throw refusal(label, kind);
    // In most places 32 bytes are a hash. In these they are a key, mistaken for a name or moved from its own place.
    if (isBareKey(text) && (label === "--from" || (takesKey && label !== "--note"))) throw refusal(label, "a key");
  }
}

/** For what a person has answered. */
export const refuseSecretsOn = (line: CommandLine, syntax: Syntax): Promise<void> =>
  refuseSecretsIn(placesOf(line, syntax, { env: {} }), syntax);

/** `words` are those after the command's name. */
export async function refuseSecrets(words: readonly string[], syntax: Syntax, invocation: Invocation): Promise<void> {
  const line = attempt(() => splitCommandLine(words, syntax.flags));
  const label = "the command line";
  await refuseSecretsIn(line ? placesOf(line, syntax, invocation) : words.map((text) => ({ label, text })), syntax);
  // Without quotes, a shell makes an argument of each word.
  if (await holdsMnemonic(words.join(" "))) throw refusal(label, "a mnemonic");
}
