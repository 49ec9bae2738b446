import { Query } from "#proto/ccv/provider-query";
import { Args } from "../../../src/cli/framework/command.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ConsumerIdFromClientId extends QueryCommand {
  static override summary = "Find the consumer that an IBC client follows";
  static override examples = ["icsd query provider consumer-id-from-client-id 07-tendermint-0"];
  static override args = { clientId: Args.string({ required: true, description: "The client's id on the provider" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsumerIdFromClientId);
    await this.printQuery(Query.queryConsumerIdFromClientId, args);
  }
}
