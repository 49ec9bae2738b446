import { Query } from "#proto/cosmos/staking-query";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Params extends ModuleQueryCommand {
  static override summary = "Show the unbonding time and staking's other parameters";
  static override examples = ["icsd query staking params"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.params, {});
  }
}
