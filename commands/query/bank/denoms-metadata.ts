import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class DenomsMetadata extends Command {
  static override summary = "List every denom's names and units";
  static override examples = ["icsd query bank denoms-metadata"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(DenomsMetadata);
    await moduleQueriesOf(this.context, flags).printList(Query.denomsMetadata, {}, modulePagingOf(flags));
  }
}
