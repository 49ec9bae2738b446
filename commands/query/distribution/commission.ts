import { Query } from "#proto/cosmos/distribution";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Commission extends ModuleQueryCommand {
  static override summary = "Show the commission that a validator can withdraw";
  static override examples = ["icsd query distribution commission alice"];
  static override args = { validatorAddress: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Commission);
    await this.printQuery(Query.validatorCommission, args);
  }
}
