import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class AllPairsValconsensusAddress extends Command {
  static override summary = "List the keys that validators have assigned for a consumer";
  static override examples = ["icsd query provider all-pairs-valconsensus-address 0"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AllPairsValconsensusAddress);
    await queriesOf(this.context, flags).print(Query.queryAllPairsValConsAddrByConsumer, args);
  }
}
