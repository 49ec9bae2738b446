import { Query } from "#proto/icsd/poa";
import { int64Argument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class HistoricalInfo extends ModuleQueryCommand {
  static override summary = "Show the header and the validators of a recent block";
  static override examples = ["icsd query poa historical-info 1"];
  static override args = { height: int64Argument({ required: true, description: "The block's height" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(HistoricalInfo);
    await this.printQuery(Query.historicalInfo, args);
  }
}
