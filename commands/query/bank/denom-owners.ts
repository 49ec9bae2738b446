import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class DenomOwners extends Command {
  static override summary = "List the accounts that hold a denom";
  static override examples = ["icsd query bank denom-owners stake"];
  static override args = { denom: denomArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(DenomOwners);
    await moduleQueriesOf(this.context, flags).printList(Query.denomOwners, args, modulePagingOf(flags));
  }
}
