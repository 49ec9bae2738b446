import { Query } from "#proto/cosmos/auth";
import { bytesArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class AddressBytesToString extends ModuleQueryCommand {
  static override summary = "Turn an address's bytes into bech32";
  static override examples = ["icsd query auth address-bytes-to-string BC2DA90C84049370D1B7C528BC164BC588833F21"];
  static override args = {
    addressBytes: bytesArgument({ required: true, description: "In hex or base64, or a file of them" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(AddressBytesToString);
    await this.printQuery(Query.addressBytesToString, args);
  }
}
