import { Query } from "#proto/ccv/consumer";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class NextFeeDistribution extends QueryCommand {
  static override summary = "Show when rewards next go to the provider, and how the fees in hand would be split";
  static override examples = ["icsd query ccvconsumer next-fee-distribution"];

  async run(): Promise<void> {
    await this.parse(NextFeeDistribution);
    await this.printQuery(Query.queryNextFeeDistribution, {});
  }
}
