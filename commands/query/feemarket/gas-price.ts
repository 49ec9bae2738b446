import { Query } from "#proto/feemarket/feemarket";
import { Command } from "../../../src/cli/framework/command.ts";
import { denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class GasPrice extends Command {
  static override summary = "Show the present price of gas in one denom";
  static override examples = ["icsd query feemarket gas-price uatom"];
  static override args = { denom: denomArgument };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(GasPrice);
    await queriesOf(this.context, flags).print(Query.gasPrice, args);
  }
}
