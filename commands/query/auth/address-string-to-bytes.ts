import { Query } from "#proto/cosmos/auth";
import { Args } from "../../../src/cli/framework/command.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class AddressStringToBytes extends ModuleQueryCommand {
  static override summary = "Turn a bech32 address into its bytes";
  static override examples = ["icsd query auth address-string-to-bytes $(icsd keys show bob -a)"];
  static override args = { addressString: Args.string({ required: true, description: "An address in bech32" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(AddressStringToBytes);
    await this.printQuery(Query.addressStringToBytes, args);
  }
}
