import { Query } from "#proto/ccv/consumer";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class NextFeeDistribution extends Command {
  static override summary = "Show when rewards next go to the provider, and how the fees in hand would be split";
  static override examples = ["icsd query ccvconsumer next-fee-distribution"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(NextFeeDistribution);
    await queriesOf(this.context, flags).print(Query.queryNextFeeDistribution, {});
  }
}
