import { Query } from "#proto/ccv/provider-query";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class AllPairsValconsensusAddress extends QueryCommand {
  static override summary = "List the keys that validators have assigned for a consumer";
  static override examples = ["icsd query provider all-pairs-valconsensus-address 0"];
  static override args = { consumerId: consumerIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(AllPairsValconsensusAddress);
    await this.printQuery(Query.queryAllPairsValConsAddrByConsumer, args);
  }
}
