import { Query } from "#proto/ccv/provider-query";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ConsumerChain extends QueryCommand {
  static override summary = "Show a consumer's owner, phase and parameters";
  static override examples = ["icsd query provider consumer-chain 0"];
  static override args = { consumerId: consumerIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsumerChain);
    await this.printQuery(Query.queryConsumerChain, args);
  }
}
