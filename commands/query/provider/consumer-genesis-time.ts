import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ConsumerGenesisTime extends Command {
  static override summary = "Show the time that a launched consumer's genesis file must have";
  static override examples = ["icsd query provider consumer-genesis-time 0"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerGenesisTime);
    await queriesOf(this.context, flags).print(Query.queryConsumerGenesisTime, args);
  }
}
