import { Query } from "#proto/ccv/provider-query";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ConsumerIdFromClientId extends Command {
  static override summary = "Find the consumer that an IBC client follows";
  static override examples = ["icsd query provider consumer-id-from-client-id 07-tendermint-0"];
  static override args = { clientId: Args.string({ required: true, description: "The client's id on the provider" }) };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerIdFromClientId);
    await queriesOf(this.context, flags).print(Query.queryConsumerIdFromClientId, args);
  }
}
