import type { ConsumerPhase } from "#proto/ccv/provider";
import { Args } from "../command.ts";
import type { NodeCommand } from "../node-command.ts";
import { readInteger } from "./numbers.ts";

// Everything that a person types for a provider command is read here, and nowhere else.

export const consumerIdArgument = Args.string({ required: true, description: "The consumer's id, such as 0" });

export const validatorArgument = Args.string({
  required: true,
  description: "The validator's consensus address on the provider (cosmosvalcons1...)",
});

export async function readConsensusAddress({ addresses }: NodeCommand, text: string): Promise<string> {
  return addresses.consensus.format(addresses.consensus.parseLegacy(text));
}

/** The number is passed on whether or not it is a phase's, as gaiad does. */
export const readPhase = (text: string) => (text === "" ? 0 : Number(readInteger(text, 32))) as ConsumerPhase;

/** The message holds a consensus key as text, so it is sent exactly as typed. */
export const consumerKeyArgument = Args.custom<string>({
  description: "The key that signs on the consumer, as `comet show-validator` prints it there",
});
