import { Query } from "#proto/cosmos/distribution";
import { delegatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Rewards extends ModuleQueryCommand {
  static override summary = "Show the rewards that a delegator can withdraw";
  static override examples = ["icsd query distribution rewards alice"];
  static override args = { delegatorAddress: delegatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Rewards);
    await this.printQuery(Query.delegationTotalRewards, args);
  }
}
