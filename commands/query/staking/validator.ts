import { Query } from "#proto/cosmos/staking-query";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Validator extends ModuleQueryCommand {
  static override summary = "Show a validator";
  static override examples = ["icsd query staking validator alice"];
  static override args = { validatorAddr: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Validator);
    await this.printQuery(Query.validator, args);
  }
}
