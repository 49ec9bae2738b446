import { Query } from "#proto/icsd/poa";
import { consensusArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class ConsensusKey extends ModuleQueryCommand {
  static override summary = "Show the key of a validator, or of one that left in the last 10 blocks";
  static override examples = ["icsd query poa consensus-key $(icsd comet show-address)"];
  static override args = {
    consensusAddress: consensusArgument({ required: true, description: "Its consensus address (cosmosvalcons1...)" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsensusKey);
    await this.printQuery(Query.consensusKey, args);
  }
}
