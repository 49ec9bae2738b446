import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class RegisteredConsumerRewardDenoms extends Command {
  static override summary = "List the denoms that any consumer may pay rewards in";
  static override examples = ["icsd query provider registered-consumer-reward-denoms"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(RegisteredConsumerRewardDenoms);
    await queriesOf(this.context, flags).print(Query.queryRegisteredConsumerRewardDenoms, {});
  }
}
