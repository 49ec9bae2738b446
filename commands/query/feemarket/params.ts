import { Params as MarketParams, Query } from "#proto/feemarket/feemarket";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class Params extends Command {
  static override summary = "Show the fee market's parameters";
  static override examples = ["icsd query feemarket params"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Params);
    const queries = queriesOf(this.context, flags);
    queries.printer.message(MarketParams, (await queries.ask(Query.params, {})).params);
  }
}
