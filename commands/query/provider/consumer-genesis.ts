import { Query } from "#proto/ccv/provider-query";
import { ConsumerGenesisState } from "#proto/ccv/shared";
import { Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ConsumerGenesis extends Command {
  static override summary = "Show the provider's part of a launched consumer's genesis";
  static override examples = ["icsd query provider consumer-genesis 0 -o json"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerGenesis);
    const queries = queriesOf(this.context, flags);
    const { genesisState } = await queries.ask(Query.queryConsumerGenesis, args);
    queries.printer.message(ConsumerGenesisState, genesisState);
  }
}
