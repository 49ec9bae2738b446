import { type Address, type AddressCodec, decodeBech32, encodeBech32 } from "../../crypto/address.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { Args } from "../framework/command.ts";
import type { Directory } from "./directory.ts";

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

async function readPerson(directory: Directory, text: string, codec: AddressCodec<Address>): Promise<string> {
  const { account, operator } = directory.addresses;
  const isAddress = hasPrefix(text, account) || hasPrefix(text, operator);
  const hex = isAddress ? decodeBech32(text).hex : await directory.addressOfKey(text);
  if (hex !== undefined) return encodeBech32(codec.prefix, hex);
  throw new ExplainedError("that is neither an operator or account address nor the name of a key", [
    "`icsd query poa validators` and `icsd query poa applications` list the addresses.",
  ]);
}

export const readMember = (directory: Directory, text: string): Promise<string> =>
  readPerson(directory, text, directory.addresses.operator);

export const readOwner = (directory: Directory, text: string): Promise<string> =>
  readPerson(directory, text, directory.addresses.account);

export const readMemberOrSigner = async (directory: Directory, text: string): Promise<string> =>
  hasPrefix(text, directory.addresses.consensus) ? text : readMember(directory, text);

/** The fields that adding and removing a privilege share. */
export async function readPrivilege(directory: Directory, args: { privilege: string; validators: readonly string[] }) {
  const operatorAddresses: string[] = [];
  for (const text of args.validators) operatorAddresses.push(await readMember(directory, text));
  return { privilege: args.privilege, operatorAddresses };
}
