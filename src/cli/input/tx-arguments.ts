import { Args } from "../command.ts";
import type { NodeCommand } from "../node-command.ts";

// The addresses that a person types for a transaction of the SDK's modules are read here, and nowhere else.

export const senderArgument = Args.string({
  required: true,
  description: "The name or address of the key that signs. It stands in for --from.",
});

export const operatorArgument = (whose = "The validator's") =>
  Args.string({ required: true, description: `${whose} operator address (cosmosvaloper1...)` });

export const coinArgument = Args.string({ required: true, description: "One amount, such as 1000000stake" });

export const coinsArgument = Args.string({ required: true, description: "Amounts, such as 1000stake,5token" });

/** In lower case, however it was typed. */
export const readAccount = ({ addresses: { account } }: NodeCommand, text: string): string =>
  account.format(account.parse(text));

/** As it was typed, which is what gaiad puts in a message. */
export function readOperator({ addresses }: NodeCommand, text: string): string {
  addresses.operator.parse(text);
  return text;
}
