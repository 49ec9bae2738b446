import { Query } from "#proto/cosmos/slashing";
import { Command } from "../../../src/cli/framework/command.ts";
import { consensusArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class SigningInfo extends Command {
  static override summary = "Show a validator's missed blocks, the end of its last jailing, and any tombstone";
  static override examples = ["icsd query slashing signing-info $(icsd comet show-address)"];
  static override args = {
    consAddress: consensusArgument({
      required: true,
      description: "The validator's consensus address (cosmosvalcons1...), or its consensus key in JSON",
    }),
  };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SigningInfo);
    await moduleQueriesOf(this.context, flags).print(Query.signingInfo, args);
  }
}
