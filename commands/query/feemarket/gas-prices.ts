import { Query } from "#proto/feemarket/feemarket";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class GasPrices extends Command {
  static override summary = "Show the present price of gas in each denom that can pay a fee";
  static override examples = ["icsd query feemarket gas-prices"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(GasPrices);
    await queriesOf(this.context, flags).print(Query.gasPrices, {});
  }
}
