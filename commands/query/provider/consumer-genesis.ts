import { Query } from "#proto/ccv/provider-query";
import { ConsumerGenesisState } from "#proto/ccv/shared";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ConsumerGenesis extends QueryCommand {
  static override summary = "Show the provider's part of a launched consumer's genesis";
  static override examples = ["icsd query provider consumer-genesis 0 -o json"];
  static override args = { consumerId: consumerIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsumerGenesis);
    const { genesisState } = await this.query(Query.queryConsumerGenesis, args);
    this.printProto(ConsumerGenesisState, genesisState);
  }
}
