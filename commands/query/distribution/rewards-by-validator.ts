import { Query } from "#proto/cosmos/distribution";
import { delegatorArgument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class RewardsByValidator extends ModuleQueryCommand {
  static override summary = "Show the rewards that a delegator can withdraw from one validator";
  static override examples = ["icsd query distribution rewards-by-validator alice alice"];
  static override args = { delegatorAddress: delegatorArgument, validatorAddress: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(RewardsByValidator);
    await this.printQuery(Query.delegationRewards, args);
  }
}
