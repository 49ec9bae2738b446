import { Query } from "#proto/cosmos/distribution";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class ValidatorDistributionInfo extends ModuleQueryCommand {
  static override summary = "Show a validator's commission and the rewards of its own stake";
  static override examples = ["icsd query distribution validator-distribution-info alice"];
  static override args = { validatorAddress: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ValidatorDistributionInfo);
    await this.printQuery(Query.validatorDistributionInfo, args);
  }
}
