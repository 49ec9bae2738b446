import { Query } from "#proto/cosmos/distribution";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class ValidatorOutstandingRewards extends ModuleQueryCommand {
  static override summary = "Show what a validator and its delegators have not yet withdrawn";
  static override examples = ["icsd query distribution validator-outstanding-rewards alice"];
  static override args = { validatorAddress: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ValidatorOutstandingRewards);
    await this.printQuery(Query.validatorOutstandingRewards, args);
  }
}
