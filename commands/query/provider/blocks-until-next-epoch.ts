import { Query } from "#proto/ccv/provider-query";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class BlocksUntilNextEpoch extends QueryCommand {
  static override summary = "Count the blocks until validator changes are next sent to consumers";
  static override examples = ["icsd query provider blocks-until-next-epoch"];

  async run(): Promise<void> {
    await this.parse(BlocksUntilNextEpoch);
    await this.printQuery(Query.queryBlocksUntilNextEpoch, {});
  }
}
