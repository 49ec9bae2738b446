import { Query } from "#proto/cosmos/slashing";
import { consensusArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class SigningInfo extends ModuleQueryCommand {
  static override summary = "Show a validator's missed blocks, the end of its last jailing, and any tombstone";
  static override examples = ["icsd query slashing signing-info $(icsd comet show-address)"];
  static override args = {
    consAddress: consensusArgument({
      required: true,
      description: "The validator's consensus address (cosmosvalcons1...), or its consensus key in JSON",
    }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(SigningInfo);
    await this.printQuery(Query.signingInfo, args);
  }
}
