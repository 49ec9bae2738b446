import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { int64Argument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class HistoricalInfo extends Command {
  static override summary = "Show the header and the validators of a recent block";
  static override examples = ["icsd query poa historical-info 1"];
  static override args = { height: int64Argument({ required: true, description: "The block's height" }) };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(HistoricalInfo);
    await moduleQueriesOf(this.context, flags).print(Query.historicalInfo, args);
  }
}
