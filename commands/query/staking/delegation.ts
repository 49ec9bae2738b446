import { Query } from "#proto/cosmos/staking-query";
import { delegatorArgument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Delegation extends ModuleQueryCommand {
  static override summary = "Show a delegator's stake with one validator";
  static override examples = ["icsd query staking delegation alice alice"];
  static override args = { delegatorAddr: delegatorArgument, validatorAddr: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Delegation);
    await this.printQuery(Query.delegation, args);
  }
}
