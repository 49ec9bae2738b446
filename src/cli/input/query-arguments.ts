import { type Address, type AddressCodec, encodeBech32 } from "../../crypto/address.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { Any } from "../../encoding/protobuf/any.ts";
import { readIntegerLiteral } from "../../encoding/strconv.ts";
import { ExplainedError, failIn, hintsOf, inContext, messageOf } from "../../errors/explained-error.ts";
import { publicKeyAddress } from "../../tx/public-key.ts";
import { Args, Flags, scopeOf } from "../framework/command.ts";
import { readTypedBytes } from "./bytes.ts";
import { type Directory, directoryIn } from "./directory.ts";
import { findValidatorInstead, readConsensusAddress } from "./validator-names.ts";

// Everything that a person types for a query of the SDK's modules is read here, and nowhere else.

type Reader<T> = (text: string, directory: Directory) => Promise<T>;

/** gaiad reads these arguments as flags that are named by their positions, and its errors say so. */
function positional<T>(read: Reader<T>) {
  return Args.custom<T>({
    parse: (text, command) =>
      read(text, directoryIn(scopeOf(command))).catch(
        failIn(`invalid argument ${JSON.stringify(text)} for "--${command.token?.arg}" flag`),
      ),
  });
}

/** A key's name stands for its address, under any of the three prefixes. */
async function addressOrKey(text: string, directory: Directory, codec: AddressCodec<Address>): Promise<string> {
  try {
    codec.parse(text);
    return text;
  } catch (error) {
    const address = await directory.addressOfKey(text);
    if (address !== undefined) return encodeBech32(codec.prefix, address);
    throw error;
  }
}

const addressReader =
  (role: "account" | "operator"): Reader<string> =>
  (text, directory) =>
    addressOrKey(text, directory, directory.addresses[role]).catch((error) => {
      throw inContext("invalid account address or key name", error, [
        `Give an address that starts with ${directory.addresses[role].prefix}1, or a name from \`icsd keys list\`.`,
      ]);
    });

const readOperator: Reader<string> = (text, directory) =>
  addressReader("operator")(text, directory).catch(
    async (refusal) => (await findValidatorInstead(directory, text, refusal)).operatorAddress,
  );

/** gaiad also takes a key here, of any curve. */
const readSigner: Reader<string> = async (text, directory) => {
  const { consensus } = directory.addresses;
  try {
    return encodeBech32(consensus.prefix, publicKeyAddress(fromProtoJson(Any, parseJson(text))));
  } catch (asKey) {
    return readConsensusAddress(directory, text).catch((asAddress) => {
      const reasons = `input isn't a pubkey (${messageOf(asAddress)}) or is an invalid account address (${messageOf(asKey)})`;
      throw new ExplainedError(reasons, hintsOf(asAddress));
    });
  }
};

export const accountArgument = positional(addressReader("account"));
export const operatorArgument = positional(readOperator);
export const consensusArgument = positional(readSigner);
export const bytesArgument = positional((text, { io }) => readTypedBytes(text, io));
export const uint64Argument = positional(async (text) => readIntegerLiteral(text, 64, false));
export const int64Argument = positional(async (text) => readIntegerLiteral(text, 64, true));

export const accountFlag = Flags.custom<string>({
  parse: (text, parsing) => addressReader("account")(text, directoryIn(scopeOf(parsing))),
});

export const addressArgument = accountArgument({ required: true, description: "An address, or a key's name" });

export const delegatorArgument = accountArgument({
  required: true,
  description: "The delegator's address, or its key's name",
});

export const validatorArgument = operatorArgument({
  required: true,
  description: "The validator's operator address (cosmosvaloper1...), other address, moniker or key's name",
});

export const proposalArgument = uint64Argument({ required: true, description: "The proposal's id" });

export const denomArgument = Args.string({ required: true, description: "A denom, such as stake" });
