import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class TotalSupplyOf extends Command {
  static override summary = "Show the supply of one denom";
  static override examples = ["icsd query bank total-supply-of stake"];
  static override args = { denom: denomArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(TotalSupplyOf);
    await moduleQueriesOf(this.context, flags).print(Query.supplyOf, args);
  }
}
