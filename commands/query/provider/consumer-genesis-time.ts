import { Query } from "#proto/ccv/provider-query";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ConsumerGenesisTime extends QueryCommand {
  static override summary = "Show the time that a launched consumer's genesis file must have";
  static override examples = ["icsd query provider consumer-genesis-time 0"];
  static override args = { consumerId: consumerIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsumerGenesisTime);
    await this.printQuery(Query.queryConsumerGenesisTime, args);
  }
}
