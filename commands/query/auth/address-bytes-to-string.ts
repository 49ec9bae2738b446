import { Query } from "#proto/cosmos/auth";
import { Command } from "../../../src/cli/framework/command.ts";
import { bytesArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class AddressBytesToString extends Command {
  static override summary = "Turn an address's bytes into bech32";
  static override examples = ["icsd query auth address-bytes-to-string BC2DA90C84049370D1B7C528BC164BC588833F21"];
  static override args = {
    addressBytes: bytesArgument({ required: true, description: "In hex or base64, or a file of them" }),
  };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddressBytesToString);
    await moduleQueriesOf(this.context, flags).print(Query.addressBytesToString, args);
  }
}
