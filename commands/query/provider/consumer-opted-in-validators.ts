import { Query } from "#proto/ccv/provider-query";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ConsumerOptedInValidators extends QueryCommand {
  static override summary = "List the validators that have opted in to a consumer";
  static override examples = ["icsd query provider consumer-opted-in-validators 0"];
  static override args = { consumerId: consumerIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsumerOptedInValidators);
    await this.printQuery(Query.queryConsumerChainOptedInValidators, args);
  }
}
