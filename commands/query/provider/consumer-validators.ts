import { Query } from "#proto/ccv/provider-query";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ConsumerValidators extends QueryCommand {
  static override summary = "Show a consumer's validator set, as the provider last worked it out";
  static override examples = ["icsd query provider consumer-validators 0"];
  static override args = { consumerId: consumerIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsumerValidators);
    await this.printQuery(Query.queryConsumerValidators, args);
  }
}
