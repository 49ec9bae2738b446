import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ConsumerValidators extends Command {
  static override summary = "Show a consumer's validator set, as the provider last worked it out";
  static override examples = ["icsd query provider consumer-validators 0"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerValidators);
    await queriesOf(this.context, flags).print(Query.queryConsumerValidators, args);
  }
}
