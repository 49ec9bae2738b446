import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class TotalSupply extends Command {
  static override summary = "List the supply of every denom";
  static override examples = ["icsd query bank total-supply"];
  static override aliases = ["query:bank:total"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(TotalSupply);
    await moduleQueriesOf(this.context, flags).printList(Query.totalSupply, {}, modulePagingOf(flags));
  }
}
