import { ConsumerPhase } from "#proto/ccv/provider";
import { readInteger } from "../../encoding/strconv.ts";
import { explained } from "../../errors/explained-error.ts";
import { isActive } from "../../modules/provider/phases.ts";
import { Args, scopeOf } from "../framework/command.ts";
import { type Scope, withTraits } from "../framework/traits.ts";
import { directoryIn } from "./directory.ts";

const idArgument = Args.custom<string>({
  description: "The consumer's id, such as 0",
  async parse(text, command) {
    if (/^\d*$/.test(text)) return text;
    const [scope, { resolveConsumerId }] = [scopeOf(command), await import("./consumer-ids.ts")];
    return resolveConsumerId(scope.context, directoryIn(scope).chain, text);
  },
});

/** Where a command asks for what its line lacks, it offers the consumers whose phase fits. */
function consumerArgument(fits: (phase: ConsumerPhase) => boolean) {
  async function ask(scope: Scope): Promise<string> {
    const { io, chain } = directoryIn(scope);
    return (await import("./choices.ts")).chooseConsumer(io.prompts, chain, fits);
  }
  return withTraits({ ask }, idArgument({ required: true }));
}

export const consumerIdArgument = consumerArgument(isActive);
export const launchedConsumerArgument = consumerArgument((phase) => phase === ConsumerPhase.LAUNCHED);

export const validatorArgument = Args.string({
  required: true,
  description: "The validator: any of its addresses, its consensus key, its moniker, or its key's name",
});

/** A phase's name or number. A number is passed on whether or not it is a phase's, as gaiad does. */
export function readPhase(text: string): ConsumerPhase {
  const name = text.toUpperCase().replace("CONSUMER_PHASE_", "").replace("INITIALISED", "INITIALIZED");
  const [, phase] = Object.entries(ConsumerPhase).find(([key]) => key === name) ?? [];
  try {
    return phase ?? (Number(readInteger(text || "0", 32)) as ConsumerPhase);
  } catch (error) {
    throw explained(error, ["The phases are registered, initialized, launched, stopped and deleted, or 1 to 5."]);
  }
}

const keyArgument = Args.custom<string>({
  description: "The key that signs on the consumer, in any form, or its priv_validator_key.json, or -",
  async parse(text, command) {
    if (text === "") return text;
    const { readConsensusKey } = await import("./consensus-key.ts");
    return (await readConsensusKey(scopeOf(command).context.io, text)).text;
  },
});

/** The key as the message must hold it. An empty one is no key, as in gaiad. */
export const consumerKeyArgument = withTraits({ takes: "key" }, keyArgument({ required: true }));
export const optionalKeyArgument = withTraits({ takes: "key" }, keyArgument());
