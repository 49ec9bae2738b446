import { Query } from "#proto/cosmos/gov";
import { Args } from "../../../src/cli/framework/command.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Params extends ModuleQueryCommand {
  static override summary = "Show the deposits, periods and thresholds of governance";
  static override examples = ["icsd query gov params", "icsd query gov params voting"];
  static override args = {
    paramsType: Args.string({ description: "Also show voting, tallying or deposit in its older form" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Params);
    await this.printQuery(Query.params, args);
  }
}
