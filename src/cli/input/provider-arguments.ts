import { ConsumerPhase } from "#proto/ccv/provider";
import { readInteger } from "../../encoding/strconv.ts";
import { explained } from "../../errors/explained-error.ts";
import { type ConsumerId, parseConsumerId } from "../../modules/ccv/identifiers.ts";
import { Args, Command } from "../framework/command.ts";
import { taking } from "../framework/screen.ts";
import type { NodeCommand } from "../node-command.ts";
import { failWithMatchingIds, resolveChainId } from "./consumer-ids.ts";

export const consumerIdArgument = Args.string({ required: true, description: "The consumer's id, such as 0" });

/** Only a classic provider takes a chain id for one. Elsewhere the error lists the ids that have it. */
export async function readConsumerId(command: NodeCommand, typed: string): Promise<ConsumerId> {
  const text = await resolveChainId(command, typed);
  try {
    return parseConsumerId(text);
  } catch (error) {
    return failWithMatchingIds(command, { consumerId: text }, error);
  }
}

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
    if (text === "" || !(command instanceof Command)) return text;
    const { readConsensusKey } = await import("./consensus-key.ts");
    return (await readConsensusKey(command.shell, text)).text;
  },
});

/** The key as the message must hold it. An empty one is no key, as in gaiad. */
export const consumerKeyArgument = taking("key", keyArgument({ required: true }));
export const optionalKeyArgument = taking("key", keyArgument());
