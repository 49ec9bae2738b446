import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { delegatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Rewards extends Command {
  static override summary = "Show the rewards that a delegator can withdraw";
  static override examples = ["icsd query distribution rewards alice"];
  static override args = { delegatorAddress: delegatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Rewards);
    await moduleQueriesOf(this.context, flags).print(Query.delegationTotalRewards, args);
  }
}
