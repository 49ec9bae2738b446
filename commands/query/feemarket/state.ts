import { State as MarketState, Query } from "#proto/feemarket/feemarket";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class State extends Command {
  static override summary = "Show the base price of gas, and the gas of recent blocks";
  static override examples = ["icsd query feemarket state"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(State);
    const queries = queriesOf(this.context, flags);
    queries.printer.message(MarketState, (await queries.ask(Query.state, {})).state);
  }
}
