import { Query } from "#proto/cosmos/gov";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Params extends Command {
  static override summary = "Show the deposits, periods and thresholds of governance";
  static override examples = ["icsd query gov params", "icsd query gov params voting"];
  static override args = {
    paramsType: Args.string({ description: "Also show voting, tallying or deposit in its older form" }),
  };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Params);
    await moduleQueriesOf(this.context, flags).print(Query.params, args);
  }
}
