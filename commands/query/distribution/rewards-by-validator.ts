import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { delegatorArgument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class RewardsByValidator extends Command {
  static override summary = "Show the rewards that a delegator can withdraw from one validator";
  static override examples = ["icsd query distribution rewards-by-validator alice alice"];
  static override args = { delegatorAddress: delegatorArgument, validatorAddress: validatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RewardsByValidator);
    await moduleQueriesOf(this.context, flags).print(Query.delegationRewards, args);
  }
}
