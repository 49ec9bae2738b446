import { Query } from "#proto/cosmos/auth";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class AddressStringToBytes extends Command {
  static override summary = "Turn a bech32 address into its bytes";
  static override examples = ["icsd query auth address-string-to-bytes $(icsd keys show bob -a)"];
  static override args = { addressString: Args.string({ required: true, description: "An address in bech32" }) };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddressStringToBytes);
    await moduleQueriesOf(this.context, flags).print(Query.addressStringToBytes, args);
  }
}
