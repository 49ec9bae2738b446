import type { Interfaces } from "@oclif/core";
import { ConsumerPhase } from "#proto/ccv/provider";
import { isActive } from "../../modules/provider/phases.ts";
import { ProviderView } from "../../survey/view.ts";
import { phaseWord } from "../../survey/words.ts";
import { shortened, table } from "../../text/layout.ts";
import type { CommandLine } from "../framework/split.ts";
import type { Choice } from "../terminal/prompts.ts";
import type { SigningCommand } from "./signing-command.ts";

const NAME_WIDTH = 26;

/** The commands that only a running consumer takes. */
const AFTER_LAUNCH = /:(opt-out|remove-consumer|submit-.*)$/;

function choicesOf(rows: readonly (readonly [value: string, ...others: string[]])[]): Choice[] {
  const lines = table(
    rows.map((row) => row.map((cell, column) => (column === 0 ? shortened(cell, NAME_WIDTH) : cell))),
  );
  return rows.map(([value], index) => ({ value, name: lines[index] ?? value }));
}

async function consumerChoices(command: SigningCommand): Promise<Choice[]> {
  if (command.flags.offline) return [];
  const consumers = await new ProviderView(() => command.node(), command.addresses).consumers().catch(() => []);
  // Other commands may have the home while the person thinks.
  await command.releaseNode();
  const needsLaunch = AFTER_LAUNCH.test(command.id ?? "");
  return choicesOf(
    consumers
      .filter(({ phase }) => (needsLaunch ? phase === ConsumerPhase.LAUNCHED : isActive(phase)))
      .map(({ consumerId, chainId, metadata, phase }) => [
        consumerId,
        shortened(chainId, NAME_WIDTH),
        shortened(metadata.name, NAME_WIDTH),
        phaseWord(phase),
      ]),
  );
}

const keyChoices = async ({ keyring, addresses }: SigningCommand): Promise<Choice[]> =>
  choicesOf((await keyring.list()).map(({ name, address }) => [name, addresses.account.format(address)]));

/** Asks the person at the terminal for what a line lacks, and gives the whole line. */
export async function completeLine(
  command: SigningCommand,
  line: CommandLine,
  definitions: Interfaces.ArgInput,
): Promise<CommandLine> {
  const { prompts } = command.shell;
  const pick = (question: string, choices: readonly Choice[]) =>
    choices.length > 0 ? prompts.choose(question, choices) : prompts.text(question);

  const positionals = [...line.positionals];
  const missing = Object.entries(definitions).slice(positionals.length);
  for (const [name, { required, description = name }] of missing.some(([, { required }]) => required) ? missing : []) {
    if (name === "consumerId") positionals.push(await pick("Consumer", await consumerChoices(command)));
    else positionals.push(await prompts.text(required ? description : `${description} (Enter for none)`));
  }
  const flags = new Map(line.flags);
  if (command.flags.from === "" && command.flags.impersonate === "") {
    flags.set("from", [await pick("Sign with", await keyChoices(command))]);
  }
  return { positionals, flags };
}
