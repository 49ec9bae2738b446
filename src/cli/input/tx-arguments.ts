import type { AddressCodecs } from "../../crypto/address.ts";
import { Args } from "../framework/command.ts";
import type { Directory } from "./directory.ts";

// The addresses that a person types for a transaction of the SDK's modules are read here, and nowhere else.

export const senderArgument = Args.string({
  required: true,
  description: "The name or address of the key that signs. It stands in for --from.",
});

export const operatorArgument = (whose = "The validator's") =>
  Args.string({
    required: true,
    description: `${whose} operator address (cosmosvaloper1...), other address or moniker`,
  });

export const coinArgument = Args.string({ required: true, description: "One amount, such as 1000000stake" });

export const coinsArgument = Args.string({ required: true, description: "Amounts, such as 1000stake,5token" });

/** In lower case, however it was typed. */
export const readAccount = ({ account }: AddressCodecs, text: string): string => account.format(account.parse(text));

/** An operator address stays as it was typed, which is what gaiad puts in a message. Any other name is looked up. */
export async function readOperator(directory: Directory, text: string): Promise<string> {
  try {
    directory.addresses.operator.parse(text);
    return text;
  } catch (refusal) {
    const { findValidatorInstead } = await import("./validator-names.ts");
    return (await findValidatorInstead(directory, text, refusal)).operatorAddress;
  }
}
