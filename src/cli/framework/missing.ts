import { isReplaced } from "./flag-values.ts";
import { refuseSecretsOn } from "./screen.ts";
import type { CommandLine, Syntax } from "./split.ts";
import { type Scope, traitsOf } from "./traits.ts";

/** On a terminal, asks for the arguments and flags that a line lacks. Sets the flags, and gives all the arguments. */
export async function askForMissing(syntax: Syntax, line: CommandLine, scope: Scope): Promise<string[]> {
  const positionals = [...line.positionals];
  const { io } = scope.context;
  const askable = Object.entries(syntax.flags).filter(([, flag]) => traitsOf(flag).ask);
  const flags = askable.filter(([name]) => !scope.flags[name] && !isReplaced(name, syntax.flags, line));
  const absent = Object.entries(syntax.args).slice(positionals.length);
  const args = askable.length > 0 && absent.some(([, { required }]) => required) ? absent : [];
  // Looking at the terminal makes Node set up its streams, which a whole line can do without.
  if (args.length + flags.length === 0 || !io.isInteractive) return positionals;

  for (const [name, argument] of args) {
    const { required, description = name } = argument;
    const question = required ? description : `${description} (Enter for none)`;
    positionals.push(await (traitsOf(argument).ask?.(scope) ?? io.prompts.text(question)));
  }
  const answers = new Map<string, string[]>();
  for (const [name, flag] of flags) {
    const answer = (await traitsOf(flag).ask?.(scope)) ?? "";
    answers.set(name, [answer]);
    scope.flags[name] = answer;
  }
  await refuseSecretsOn({ positionals, flags: answers }, syntax);
  return positionals;
}
