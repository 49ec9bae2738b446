import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ConsumerOptedInValidators extends Command {
  static override summary = "List the validators that have opted in to a consumer";
  static override examples = ["icsd query provider consumer-opted-in-validators 0"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerOptedInValidators);
    await queriesOf(this.context, flags).print(Query.queryConsumerChainOptedInValidators, args);
  }
}
