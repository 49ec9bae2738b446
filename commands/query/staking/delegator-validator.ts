import { Query } from "#proto/cosmos/staking-query";
import { delegatorArgument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class DelegatorValidator extends ModuleQueryCommand {
  static override summary = "Show a validator, if the delegator has stake with it";
  static override examples = ["icsd query staking delegator-validator alice alice"];
  static override args = { delegatorAddr: delegatorArgument, validatorAddr: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(DelegatorValidator);
    await this.printQuery(Query.delegatorValidator, args);
  }
}
