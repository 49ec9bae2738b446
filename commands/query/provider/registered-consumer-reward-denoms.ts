import { Query } from "#proto/ccv/provider-query";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class RegisteredConsumerRewardDenoms extends QueryCommand {
  static override summary = "List the denoms that any consumer may pay rewards in";
  static override examples = ["icsd query provider registered-consumer-reward-denoms"];

  async run(): Promise<void> {
    await this.parse(RegisteredConsumerRewardDenoms);
    await this.printQuery(Query.queryRegisteredConsumerRewardDenoms, {});
  }
}
