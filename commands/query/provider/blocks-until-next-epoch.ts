import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class BlocksUntilNextEpoch extends Command {
  static override summary = "Count the blocks until validator changes are next sent to consumers";
  static override examples = ["icsd query provider blocks-until-next-epoch"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(BlocksUntilNextEpoch);
    await queriesOf(this.context, flags).print(Query.queryBlocksUntilNextEpoch, {});
  }
}
