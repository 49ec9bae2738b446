import { type Address, type AddressCodec, decodeBech32, encodeBech32 } from "../../crypto/address.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { Args } from "../framework/command.ts";
import type { NodeCommand } from "../node-command.ts";
import { addressInKeyring } from "./validator-names.ts";

// No moniker is read here: an applicant may take anyone's, and the owner would admit the wrong one.

export const memberArgument = Args.string({
  required: true,
  description: "Its operator or account address, or its key's name",
});

export const memberOrSignerArgument = Args.string({
  required: true,
  description: "Its operator, account or consensus address, or its key's name",
});

export const privilegeArguments = {
  privilege: Args.string({ required: true, description: "A label, such as bridge" }),
  validators: Args.string({
    required: true,
    multiple: true,
    description: "Operator or account addresses, or keys' names",
  }),
};

const hasPrefix = (text: string, { prefix }: { prefix: string }): boolean =>
  text.toLowerCase().startsWith(`${prefix}1`);

async function readPerson(command: NodeCommand, text: string, codec: AddressCodec<Address>): Promise<string> {
  const { account, operator } = command.addresses;
  const isAddress = hasPrefix(text, account) || hasPrefix(text, operator);
  const hex = isAddress ? decodeBech32(text).hex : await addressInKeyring(command, text);
  if (hex !== undefined) return encodeBech32(codec.prefix, hex);
  throw new ExplainedError("that is neither an operator or account address nor the name of a key", [
    "`icsd query poa validators` and `icsd query poa applications` list the addresses.",
  ]);
}

export const readMember = (command: NodeCommand, text: string): Promise<string> =>
  readPerson(command, text, command.addresses.operator);

export const readOwner = (command: NodeCommand, text: string): Promise<string> =>
  readPerson(command, text, command.addresses.account);

export const readMemberOrSigner = async (command: NodeCommand, text: string): Promise<string> =>
  hasPrefix(text, command.addresses.consensus) ? text : readMember(command, text);

/** The fields that adding and removing a privilege share. */
export async function readPrivilege(command: NodeCommand, args: { privilege: string; validators: readonly string[] }) {
  const operatorAddresses: string[] = [];
  for (const text of args.validators) operatorAddresses.push(await readMember(command, text));
  return { privilege: args.privilege, operatorAddresses };
}
