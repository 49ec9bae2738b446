import { Args, Command } from "../../src/cli/framework/command.ts";
import { formatKeysOutput, keysFlags } from "../../src/cli/keys/key-commands.ts";
import { decodeBech32, encodeBech32 } from "../../src/crypto/address.ts";
import { ExplainedError, messageOf } from "../../src/errors/explained-error.ts";

const prefixEndings = ["", "pub", "valoper", "valoperpub", "valcons", "valconspub"];

export default class Parse extends Command {
  static override summary = "Turn a bech32 address into hex, or hex into each bech32 form";
  static override examples = ["icsd keys parse cosmos15hvp4kmtx0gwkrlswujpgu267qdytx9jpy6hz4"];
  static override args = { address: Args.string({ required: true, description: "Bech32 of any prefix, or hex" }) };
  static override flags = keysFlags;

  async run() {
    const { args, flags } = await this.parse(Parse);
    this.io.print(
      formatKeysOutput(otherForms(args.address.trim(), this.context.addresses.account.prefix), flags.output),
    );
  }
}

function otherForms(address: string, ownPrefix: string) {
  if (address === "") throw new Error("couldn't parse empty input");
  try {
    const { prefix, hex } = decodeBech32(address);
    return { human: prefix, bytes: hex.toUpperCase() };
  } catch (error) {
    if (!/^([\da-f]{2})+$/i.test(address)) {
      throw new ExplainedError("couldn't find valid bech32 nor hex data", [messageOf(error)]);
    }
    return { formats: prefixEndings.map((ending) => encodeBech32(ownPrefix + ending, address.toLowerCase())) };
  }
}
