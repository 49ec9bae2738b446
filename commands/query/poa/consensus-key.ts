import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { consensusArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class ConsensusKey extends Command {
  static override summary = "Show the key of a validator, or of one that left in the last 10 blocks";
  static override examples = ["icsd query poa consensus-key $(icsd comet show-address)"];
  static override args = {
    consensusAddress: consensusArgument({ required: true, description: "Its consensus address (cosmosvalcons1...)" }),
  };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsensusKey);
    await moduleQueriesOf(this.context, flags).print(Query.consensusKey, args);
  }
}
